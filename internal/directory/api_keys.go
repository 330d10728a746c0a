package directory

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/models"
)

const (
	// APIKeyPrefix tells a key from an access token, also for secret scanners.
	APIKeyPrefix   = "roster_key_"
	maxKeysPerUser = 100
)

// HashAPIKey is the form in which a key's secret is stored.
func (d *Directory) HashAPIKey(token string) string { return d.Keyring.Hash("api key", token) }

// CreateAPIKey makes a key for the actor. One that a key makes gets no more
// permissions and no longer life than that key has.
func (d *Directory) CreateAPIKey(ctx context.Context, input models.NewAPIKey) (*models.CreatedAPIKey, error) {
	token := APIKeyPrefix + secret.Random()
	return WriteResult(ctx, d, func(w *Write) (*models.CreatedAPIKey, error) {
		key := &models.APIKey{
			ID: models.NewID(), UserID: w.Actor.User.ID, Name: strings.TrimSpace(input.Name), Hash: d.HashAPIKey(token),
			Narrowed: input.Permissions != nil, Permissions: models.SortedSet(input.Permissions), CreatedAt: w.Now, ExpiresAt: input.ExpiresAt,
		}
		if parent := w.Actor.APIKey; parent != nil {
			key.ParentID, key.ExpiresAt = &parent.ID, cmp.Or(key.ExpiresAt, parent.ExpiresAt)
			if !key.Narrowed {
				key.Narrowed, key.Permissions = parent.Narrowed, parent.Permissions
			}
		} else if err := w.Actor.RequireConfirmation(w.Now); err != nil {
			return nil, err
		}
		if err := w.checkNewKey(key, input); err != nil {
			return nil, err
		}
		w.RecordOn(key.UserID, models.ActionAPIKeyCreate, map[string]any{"key": key.ID, "permissions": key.NarrowedTo(), "expiresAt": key.ExpiresAt})
		if err := w.Alert(w.Actor.User, "An API key was created for your account."); err != nil {
			return nil, err
		}
		return &models.CreatedAPIKey{APIKey: key, Token: token}, w.Raw.AddAPIKey(key)
	})
}

func (w *Write) checkNewKey(key *models.APIKey, input models.NewAPIKey) error {
	var problems models.Violations
	problems.CheckName("name", key.Name, models.MaxNameLength)
	w.Catalog.CheckPermissions(&problems, "permissions", input.Permissions)
	if key.ExpiresAt != nil && !key.ExpiresAt.After(w.Now) {
		problems.Add("expiresAt", "range", "must be in the future")
	}
	if parent := w.Actor.APIKey; parent != nil && parent.ExpiresAt != nil && key.ExpiresAt.After(*parent.ExpiresAt) {
		problems.Add("expiresAt", "range", "must not be after the expiry of the key that makes it")
	}
	if problems != nil {
		return problems.Err()
	}
	for _, name := range input.Permissions {
		if err := w.Actor.Require(name); err != nil {
			return err
		}
	}
	keys, err := w.Read.APIKeys(key.UserID)
	if len(keys[key.UserID]) >= maxKeysPerUser {
		return models.NewError(models.CodeConflict, "TOO_MANY_KEYS", "A user may have at most %d API keys. Revoke one first.", maxKeysPerUser)
	}
	return err
}

// RevokeAPIKey ends one of a user's keys, and the keys that it made.
func (d *Directory) RevokeAPIKey(ctx context.Context, userID, keyID string) error {
	return d.Write(ctx, func(w *Write) error {
		key, err := w.Read.APIKey(keyID)
		if key == nil || key.UserID != userID {
			return cmp.Or[error](err, models.ErrAPIKeyNotFound)
		}
		own, err := w.isActorOrItsOffspring(key)
		if err != nil {
			return err
		}
		if !own {
			if err := w.CheckMayRevoke(userID); err != nil {
				return err
			}
		}
		return w.revokeKeys(userID, func(key *models.APIKey) bool { return key.ID == keyID })
	})
}

// isActorOrItsOffspring reports whether the key is the acting one, or would end with it.
func (w *Write) isActorOrItsOffspring(key *models.APIKey) (bool, error) {
	if w.Actor.APIKey == nil {
		return false, nil
	}
	ids, err := w.keysWithOffspring(key.UserID, func(other *models.APIKey) bool { return other.ID == w.Actor.APIKey.ID })
	return slices.Contains(ids, key.ID), err
}

// keysWithOffspring lists the ids of a user's chosen keys, and of all that those made.
func (w *Write) keysWithOffspring(userID string, chosen func(*models.APIKey) bool) ([]string, error) {
	keys, err := w.Read.APIKeys(userID)
	var ids []string
	// Clocks differ between nodes, so a key need not sort after its maker.
	for grown := true; grown; {
		grown = false
		for _, key := range keys[userID] {
			if !slices.Contains(ids, key.ID) && (chosen(key) || slices.Contains(ids, models.Text(key.ParentID))) {
				ids, grown = append(ids, key.ID), true
			}
		}
	}
	return ids, err
}

func (w *Write) revokeKeys(userID string, chosen func(*models.APIKey) bool) error {
	ids, err := w.keysWithOffspring(userID, chosen)
	if ids == nil {
		return err
	}
	w.RecordOn(userID, models.ActionAPIKeyRevoke, map[string]any{"keys": ids})
	return w.Raw.DeleteAPIKeys(ids)
}

// APIKeys reads the keys of users, by user id.
func (d *Directory) APIKeys(ctx context.Context, userIDs []string) (map[string][]*models.APIKey, error) {
	return d.Store.Read(ctx).APIKeys(userIDs...)
}
