package apikeys

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

// Revoke ends one of a user's keys, and the keys that it made.
func (s *Service) Revoke(ctx context.Context, userID, keyID string) error {
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		key, err := w.Read.APIKey(keyID)
		if key == nil || key.UserID != userID {
			return cmp.Or[error](err, models.ErrAPIKeyNotFound)
		}
		own, err := isActorOrItsOffspring(w, key)
		if err != nil {
			return err
		}
		if !own {
			if err := w.CheckMayRevoke(userID); err != nil {
				return err
			}
		}
		return revokeKeys(w, userID, func(key *models.APIKey) bool { return key.ID == keyID })
	})
}

// RevokeAll ends all of a user's keys.
func RevokeAll(w *directory.Write, userID string) error {
	return revokeKeys(w, userID, func(*models.APIKey) bool { return true })
}

// isActorOrItsOffspring reports whether the key is the acting one, or would end with it.
func isActorOrItsOffspring(w *directory.Write, key *models.APIKey) (bool, error) {
	if w.Actor.APIKey == nil {
		return false, nil
	}
	ids, err := keysWithOffspring(w, key.UserID, func(other *models.APIKey) bool { return other.ID == w.Actor.APIKey.ID })
	return slices.Contains(ids, key.ID), err
}

// keysWithOffspring lists the ids of a user's chosen keys, and of all that those made.
func keysWithOffspring(w *directory.Write, userID string, chosen func(*models.APIKey) bool) ([]string, error) {
	keys, err := w.Read.APIKeys(userID)
	var ids []string
	// Clocks differ between nodes, so a key need not sort after its maker.
	for grown := true; grown; {
		grown = false
		for _, key := range keys[userID] {
			if !slices.Contains(ids, key.ID) && (chosen(key) || slices.Contains(ids, models.Text(key.ParentID))) {
				ids = append(ids, key.ID)
				grown = true
			}
		}
	}
	return ids, err
}

func revokeKeys(w *directory.Write, userID string, chosen func(*models.APIKey) bool) error {
	ids, err := keysWithOffspring(w, userID, chosen)
	if ids == nil {
		return err
	}
	w.RecordOn(userID, models.ActionAPIKeyRevoke, map[string]any{"keys": ids})
	return w.Raw.DeleteAPIKeys(ids)
}
