package directory

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/models"
)

// Write is a change in progress, with the catalog as it stood at the start.
type Write struct {
	*changelog.Write
	Catalog *models.Catalog

	d      *Directory
	client models.Client
	// deferCatalog leaves Catalog as it is while much is added to it.
	deferCatalog bool
}

// Write runs work on the one write path, as the context's actor.
func (d *Directory) Write(ctx context.Context, work func(*Write) error) error {
	client := models.ClientFrom(ctx)
	return d.Log.Write(ctx, func(logged *changelog.Write) error {
		// The transaction may be shared, so this caller's leaving must not fail it.
		ctx := logged.Context()
		catalog, err := d.Catalog(ctx)
		if err != nil {
			return err
		}
		w := &Write{Write: logged, Catalog: catalog, d: d, client: client}
		if !w.Actor.System {
			if err := d.recheckActor(ctx, w); err != nil {
				return err
			}
		}
		if err := work(w); err != nil {
			return err
		}
		return w.recordDeed()
	})
}

// write is Write for work that has a result.
func write[T any](ctx context.Context, d *Directory, work func(*Write) (T, error)) (result T, err error) {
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
	if user != w.Actor.User {
		if alive, err := w.actorIsAlive(); !alive || user == nil || !user.Active {
			return cmp.Or[error](err, models.ErrSessionEnded)
		}
	}
	held := w.Catalog.PermissionsOf(user)
	lost := slices.IndexFunc(w.Actor.Permissions, func(name string) bool { return models.IsEnforced(name) && !held.Has(name) })
	if lost >= 0 {
		return models.MissingPermission(w.Actor.Permissions[lost])
	}
	return nil
}

func (w *Write) actorIsAlive() (bool, error) {
	if w.Actor.APIKey != nil {
		key, err := w.APIKey(w.Actor.APIKey.ID)
		return key != nil, err
	}
	session, err := w.Session(w.Actor.SessionID())
	return session != nil, err
}

// OutrankedUser reads a user whose account the actor may touch.
func (w *Write) OutrankedUser(id string) (*models.User, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	return user, w.CheckOutranks(user)
}

// controlledUser reads a user whose credentials the actor may set.
func (w *Write) controlledUser(id string) (*models.User, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	return user, w.checkControls(user)
}

// ExistingUser reads a user for editing.
func (w *Write) ExistingUser(id string) (*models.User, error) {
	user, err := w.User(id)
	if user == nil && err == nil {
		return nil, models.ErrUserNotFound
	}
	return user, err
}

// saveUser stores a user with their new version and its log entry. before is
// nil for a new user.
func (w *Write) saveUser(action string, before, user *models.User, comment *string) error {
	if user.Version == 0 {
		user.CreatedAt = w.Now
	}
	user.Version++
	user.UpdatedAt = w.Now
	if err := w.SaveUser(before, user); err != nil {
		return err
	}
	return w.AddUserVersion(w.recordVersion(action, before, user, comment))
}

// recordVersion logs a user's new version, and returns it for storing.
func (w *Write) recordVersion(action string, before, user *models.User, comment *string) *models.UserVersion {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetUser, ID: user.ID, Version: user.Version, Details: w.describe(before, user)})
	return &models.UserVersion{UserID: user.ID, Version: user.Version, At: w.Now, ActorID: w.Actor.ID(), Comment: comment, Snapshot: models.JSON(user)}
}

// recordOn logs a change about a user that makes no version of them.
func (w *Write) recordOn(userID, action string, details map[string]any) {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetUser, ID: userID, Details: details})
}

// describe names the fields that changed. It gives the values only of those
// that decide access, which are not personal.
func (w *Write) describe(before, user *models.User) map[string]any {
	details := map[string]any{}
	if before == nil {
		before = &models.User{Active: !user.Active}
	} else {
		details["fields"] = models.ChangedFields(before, user)
	}
	note := func(field string, changed bool, value any) {
		if changed {
			details[field] = value
		}
	}
	note("role", before.RoleID != user.RoleID, w.Catalog.Role(user.RoleID).Name)
	note("active", before.Active != user.Active, user.Active)
	note("groups", !slices.Equal(before.GroupIDs, user.GroupIDs), fields.GroupNames(w.Catalog, user))
	note("grants", !slices.Equal(before.Grants, user.Grants), user.Grants)
	note("denials", !slices.Equal(before.Denials, user.Denials), user.Denials)
	return details
}
