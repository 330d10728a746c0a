package directory

import (
	"cmp"
	"context"
	"slices"
	"time"

	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Write is a change in progress. No other change can commit until it ends.
type Write struct {
	Now     time.Time
	Actor   models.Actor
	Client  models.Client
	Catalog *models.Catalog
	// Read sees what the write has done so far.
	Read store.Reader
	// Raw changes rows and does nothing else. It makes no version and no audit
	// entry, and so tells no cache: use Record with it, or one of the Save methods.
	Raw store.Tx

	d   *Directory
	log *changelog.Write
}

// Write runs work on the one write path, as the context's actor.
func (d *Directory) Write(ctx context.Context, work func(*Write) error) error {
	client := models.ClientFrom(ctx)
	return d.Log.Write(ctx, func(logged *changelog.Write) error {
		// The transaction may be shared, so this caller's leaving must not fail it.
		ctx := logged.Tx.Context()
		catalog, err := d.Catalog(ctx)
		if err != nil {
			return err
		}
		w := &Write{
			Now: logged.Now, Actor: logged.Actor, Client: client, Catalog: catalog,
			Read: logged.Tx.Reader, Raw: logged.Tx, d: d, log: logged,
		}
		if !w.Actor.System {
			if err := d.recheckActor(ctx, w); err != nil {
				return err
			}
		}
		if err := work(w); err != nil {
			return err
		}
		return w.recordActivity()
	})
}

// WriteResult is Write for work that has a result.
func WriteResult[T any](ctx context.Context, d *Directory, work func(*Write) (T, error)) (result T, err error) {
	err = d.Write(ctx, func(w *Write) (err error) {
		result, err = work(w)
		return err
	})
	return result, err
}

// recheckActor stops a request whose author lost their session or a permission
// after the directive let it through, for instance while it hashed a password.
func (d *Directory) recheckActor(ctx context.Context, w *Write) error {
	if w.Actor.User == nil {
		return models.ErrNoToken
	}
	user, err := d.Caller(ctx, w.Actor.User.ID)
	if err != nil {
		return err
	}
	if user == nil || !user.Active {
		return models.ErrSessionEnded
	}
	// The cache hands out another pointer after any change or revocation that names the user.
	if user != w.Actor.User {
		if err := w.checkSessionOrKeyExists(); err != nil {
			return err
		}
	}
	held := w.Catalog.PermissionsOf(user)
	for _, name := range w.Actor.Permissions {
		if models.IsEnforced(name) && !held.Has(name) {
			return models.MissingPermission(name)
		}
	}
	return nil
}

func (w *Write) checkSessionOrKeyExists() error {
	if w.Actor.APIKey != nil {
		if key, err := w.Read.APIKey(w.Actor.APIKey.ID); key == nil {
			return cmp.Or[error](err, models.ErrSessionEnded)
		}
	} else if session, err := w.Read.Session(w.Actor.SessionID()); session == nil {
		return cmp.Or[error](err, models.ErrSessionEnded)
	}
	return nil
}

// UserToChange reads a user whose account the actor may touch.
func (w *Write) UserToChange(id string) (*models.User, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	return user, w.CheckMayChange(user)
}

// UserForCredentials reads a user whose credentials the actor may set.
func (w *Write) UserForCredentials(id string) (*models.User, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	return user, w.CheckMaySetCredentials(user)
}

// ExistingUser reads a user for editing.
func (w *Write) ExistingUser(id string) (*models.User, error) {
	user, err := w.Read.User(id)
	if user == nil && err == nil {
		return nil, models.ErrUserNotFound
	}
	return user, err
}

// SaveUser stores a user with their new version and its log entry. before is
// nil for a new user.
func (w *Write) SaveUser(action string, before, user *models.User, comment *string) error {
	if user.Version == 0 {
		user.CreatedAt = w.Now
	}
	user.Version++
	user.UpdatedAt = w.Now
	if err := w.Raw.SaveUser(before, user); err != nil {
		return err
	}
	return w.Raw.AddUserVersion(w.recordVersion(action, before, user, comment))
}

// recordVersion logs a user's new version, and returns it for storing.
func (w *Write) recordVersion(action string, before, user *models.User, comment *string) *models.UserVersion {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetUser, ID: user.ID, Version: user.Version, Details: w.describe(before, user)})
	return &models.UserVersion{UserID: user.ID, Version: user.Version, At: w.Now, ActorID: w.Actor.ID(), Comment: comment, Snapshot: models.JSON(user)}
}

// Record adds an entry to the audit log.
func (w *Write) Record(entry changelog.Entry) { w.log.Record(entry) }

// RecordOn logs a change about a user that makes no version of them.
func (w *Write) RecordOn(userID, action string, details map[string]any) {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetUser, ID: userID, Details: details})
}

// describe names the fields that changed. It gives the values only of those
// that decide access, which are not personal.
func (w *Write) describe(before, user *models.User) map[string]any {
	isNew := before == nil
	details := map[string]any{}
	if isNew {
		before = &models.User{}
	} else {
		details["fields"] = models.ChangedFields(before, user)
	}
	if before.RoleID != user.RoleID {
		details["role"] = w.Catalog.Role(user.RoleID).Name
	}
	if isNew || before.Active != user.Active {
		details["active"] = user.Active
	}
	if !slices.Equal(before.GroupIDs, user.GroupIDs) {
		details["groups"] = fields.GroupNames(w.Catalog, user)
	}
	if !slices.Equal(before.Grants, user.Grants) {
		details["grants"] = user.Grants
	}
	if !slices.Equal(before.Denials, user.Denials) {
		details["denials"] = user.Denials
	}
	return details
}
