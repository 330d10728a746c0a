package directory

import (
	"cmp"
	"slices"

	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/models"
)

// checkCreate holds the rules for adding a user.
func (w *Write) checkCreate(user *models.User) error {
	byDefault := w.Catalog.PermissionsFrom(models.Entitlements{RoleID: models.DefaultRoleID})
	return cmp.Or(
		w.CheckManagementOn(),
		w.checkRoleChange(models.DefaultRoleID, user.RoleID),
		fields.CheckCreate(w.Actor, user),
		w.CheckHandsOut(byDefault, w.Catalog.PermissionsOf(user)),
	)
}

// checkUpdate holds the rules for every edit of a user, whatever its route.
func (w *Write) checkUpdate(before, user *models.User) error {
	return cmp.Or(
		w.CheckManagementOn(),
		w.checkOwnAccount(before, user),
		w.checkRoleChange(before.RoleID, user.RoleID),
		fields.CheckUpdate(w.Actor, before, user),
		w.checkOwnEmail(before, user),
		w.CheckHandsOut(w.Catalog.PermissionsOf(before), w.Catalog.PermissionsOf(user)),
		CheckHasPassword(user, user.MustChangePassword),
		w.CheckMayChange(before),
		w.checkEmailChange(before, user),
		w.CheckAdminRemains(before, user),
	)
}

// checkDelete holds the rules for removing a user.
func (w *Write) checkDelete(user *models.User) error {
	if err := w.CheckManagementOn(); err != nil {
		return err
	}
	if w.Actor.Is(user.ID) {
		return models.ErrCannotDeleteSelf
	}
	return cmp.Or(w.CheckMayChange(user), w.CheckAdminRemains(user, nil))
}

// CheckManagementOn refuses all but the system while ROSTER_USER_MANAGEMENT is off.
func (w *Write) CheckManagementOn() error {
	if w.d.ReadOnly && !w.Actor.System {
		return models.ErrUserManagementOff
	}
	return nil
}

func (w *Write) checkOwnAccount(before, user *models.User) error {
	if !w.Actor.Is(user.ID) {
		return nil
	}
	if !user.Active {
		return models.ErrCannotDisableSelf
	}
	if w.Actor.IsNarrowed() && w.touchesSecurity(before, user) {
		return models.ErrNarrowedKey
	}
	return nil
}

func (w *Write) checkOwnEmail(before, user *models.User) error {
	if w.Actor.Is(user.ID) && models.Text(before.Email) != models.Text(user.Email) {
		return w.Actor.RequireConfirmation(w.Now)
	}
	return nil
}

// touchesSecurity reports whether an edit changes how a user signs in, whether they
// get security alerts, or their own access, or takes a permission from them.
func (w *Write) touchesSecurity(before, user *models.User) bool {
	signIn := before.Username != user.Username || models.Text(before.Email) != models.Text(user.Email) ||
		before.MustChangePassword != user.MustChangePassword
	alerts := models.JSON(before.Preferences.Child("notifications")) != models.JSON(user.Preferences.Child("notifications"))
	lost := models.Names(w.Catalog.PermissionsOf(before)).Without(w.Catalog.PermissionsOf(user)...)
	return signIn || alerts || changesOwnAccess(before, user) || len(lost) > 0
}

// changesOwnAccess compares what a user has over their roles.
func changesOwnAccess(before, user *models.User) bool {
	return !slices.Equal(before.Grants, user.Grants) || !slices.Equal(before.Denials, user.Denials) ||
		models.JSON(before.Restrictions) != models.JSON(user.Restrictions)
}

func (w *Write) checkRoleChange(fromID, toID string) error {
	switch {
	case fromID == toID:
		return nil
	case fromID == models.AdminRoleID || toID == models.AdminRoleID:
		return w.Actor.Require(models.PermSetAdmin)
	default:
		return w.Actor.Require(models.PermPermissionsUpdate)
	}
}

// CheckHandsOut is the rule against escalation. A narrowed API key is held to
// it for applications' permissions too, or it could make something stronger.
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

// checkEmailChange treats a local user's email as a credential while mail is on,
// since a password link goes to it.
func (w *Write) checkEmailChange(before, user *models.User) error {
	if w.d.Outbox == nil || w.Actor.Is(user.ID) || user.Provider != models.ProviderLocal || models.Text(before.Email) == models.Text(user.Email) {
		return nil
	}
	return cmp.Or(w.Actor.Require(models.PermUpdatePassword), w.CheckMaySetCredentials(before))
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

// CheckHasPassword refuses, if needed, an account whose password is elsewhere.
func CheckHasPassword(user *models.User, needed bool) error {
	if needed && user.Provider != models.ProviderLocal {
		return models.ErrOutsideProvider
	}
	return nil
}

// CheckVersion refuses an edit that was based on another version, if it names one.
func CheckVersion(expected *int, current int) error {
	if expected != nil && *expected != current {
		return models.ErrStaleVersion
	}
	return nil
}
