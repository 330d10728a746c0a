package directory

import (
	"cmp"
	"fmt"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// CheckManagementOn refuses all but the system while ROSTER_USER_MANAGEMENT is off.
func (w *Write) CheckManagementOn() error {
	if w.d.readOnly && !w.Actor.System {
		return models.ErrUserManagementOff
	}
	return nil
}

// CheckAdminRemains refuses a change that would leave no active admin. user is nil for a deletion.
func (w *Write) CheckAdminRemains(before, user *models.User) error {
	if !IsActiveAdmin(before) || IsActiveAdmin(user) {
		return nil
	}
	remains, err := w.Read.AnotherActiveAdmin(before.ID)
	if err == nil && !remains {
		return models.ErrLastAdmin
	}
	return err
}

// IsActiveAdmin is false for nil.
func IsActiveAdmin(user *models.User) bool { return user != nil && user.Active && user.IsAdmin() }

// CheckVersion refuses an edit that was based on another version, if it names one.
func CheckVersion(expected *int, current int) error {
	if expected != nil && *expected != current {
		return models.ErrStaleVersion
	}
	return nil
}

// CheckBatch refuses a list that is longer than a page.
func CheckBatch(field string, size int) error {
	if size > models.MaxPageSize {
		return models.Invalid(field, "maximum_count", "must have at most %d items", models.MaxPageSize)
	}
	return nil
}

// CheckUsersExist reports the problems of a batch, and each id that is no user's.
func CheckUsersExist(db store.Reader, problems models.Violations, fieldFormat string, ids []string) error {
	users, err := db.UsersByID(models.SortedSet(ids))
	for i, id := range ids {
		if users[id] == nil {
			problems.Add(fmt.Sprintf(fieldFormat, i), "unknown", "must be the id of a user")
		}
	}
	return cmp.Or(err, problems.Err())
}

// CheckHandsOut refuses to give anyone one of Roster's permissions that the actor lacks. A narrowed
// API key is held to that for applications' permissions too, or it could make something stronger.
func (w *Write) CheckHandsOut(had, has models.PermissionSet) error {
	return w.checkHolds(models.Names(has).Without(had...), w.Actor.IsNarrowed(), "hand out")
}

// CheckMayChange refuses to touch a user who holds more than the actor does,
// since controlling their account would be a way up.
func (w *Write) CheckMayChange(user *models.User) error {
	return w.checkHoldsAllOf(w.Catalog.PermissionsOf(user))
}

func (w *Write) checkHoldsAllOf(theirs models.PermissionSet) error {
	return w.checkHolds(theirs, false, "change a user who holds")
}

// CheckMaySetCredentials is CheckMayChange for what would let the actor sign in as the
// user. A narrowed key must then hold their applications' permissions too.
func (w *Write) CheckMaySetCredentials(user *models.User) error {
	if err := w.Actor.CheckNotNarrowedKeyOf(user.ID); err != nil {
		return err
	}
	return w.checkHolds(w.Catalog.PermissionsOf(user), w.Actor.IsNarrowed(), "set the credentials of a user who holds")
}

// CheckMayRevoke holds the rules for ending a user's sessions and API keys.
func (w *Write) CheckMayRevoke(userID string) error {
	if err := w.Actor.CheckNotNarrowedKeyOf(userID); err != nil {
		return err
	}
	_, err := w.UserToChange(userID)
	return err
}

// CheckCatalogChange guards an edit that turns one set of permissions into
// another for all who have the role or one of the groups.
func (w *Write) CheckCatalogChange(had, has []string, roleID string, groupIDs ...string) error {
	before := models.NewPermissionSet(had...)
	return cmp.Or(
		w.checkHolds(before, false, "change a role or group that gives"),
		w.CheckHandsOut(before, models.NewPermissionSet(has...)),
		w.checkMayChangeHolders(roleID, groupIDs...),
	)
}

// UserToChange is ExistingUser with CheckMayChange, for a change beside the user's fields.
func (w *Write) UserToChange(id string) (*models.User, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	return user, w.CheckMayChange(user)
}

// UserForCredentials is ExistingUser with CheckMaySetCredentials.
func (w *Write) UserForCredentials(id string) (*models.User, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	return user, w.CheckMaySetCredentials(user)
}

// ConfirmedUser is UserForCredentials that, on one's own account, also needs the
// current password or a recent sign-in.
func (w *Write) ConfirmedUser(id string) (*models.User, error) {
	if w.Actor.Is(id) {
		if err := w.Actor.RequireConfirmation(w.Now); err != nil {
			return nil, err
		}
	}
	return w.UserForCredentials(id)
}

// checkMayChangeHolders is CheckMayChange for all who have the role or one of the groups.
func (w *Write) checkMayChangeHolders(roleID string, groupIDs ...string) error {
	if w.mayHandOutAnything() {
		return nil
	}
	holders, err := w.Read.Entitlements(roleID, groupIDs)
	for _, holder := range holders {
		err = cmp.Or(err, w.checkHoldsAllOf(w.Catalog.PermissionsFrom(holder)))
	}
	return err
}

// mayHandOutAnything is true of those who can make admins, and so have nothing to gain.
func (w *Write) mayHandOutAnything() bool {
	return w.Actor.Can(models.PermSetAdmin) && !w.Actor.IsNarrowed()
}

func (w *Write) checkHolds(permissions []string, applicationsToo bool, action string) error {
	if w.mayHandOutAnything() {
		return nil
	}
	for _, name := range permissions {
		if (applicationsToo || models.IsEnforced(name)) && !w.Actor.Can(name) {
			err := models.NewError(models.CodeForbidden, "ESCALATION", "You cannot %s the permission %s, which you lack.", action, name)
			err.Permission = name
			return err
		}
	}
	return nil
}
