package directory

import (
	"cmp"
	"slices"

	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/models"
)

// checkCreate holds the rules for adding a user.
func (w *Write) checkCreate(user *models.User) error {
	nobody := &models.User{RoleID: models.DefaultRoleID}
	return cmp.Or(w.checkManagementOn(), w.checkRoleChange(nobody, user), fields.CheckCreate(w.Actor, user), w.checkGain(nobody, user))
}

// checkUpdate holds the rules for every edit of a user, whatever its route.
func (w *Write) checkUpdate(before, user *models.User) error {
	return cmp.Or(
		w.checkManagementOn(),
		w.checkOwnAccount(before, user),
		w.checkRoleChange(before, user),
		fields.CheckUpdate(w.Actor, before, user),
		w.checkOwnEmail(before, user),
		w.checkGain(before, user),
		checkHasPassword(user, user.MustChangePassword),
		w.CheckOutranks(before),
		w.checkEmailChange(before, user),
		w.checkAdminRemains(before, user),
	)
}

// checkDelete holds the rules for removing a user.
func (w *Write) checkDelete(user *models.User) error {
	if err := w.checkManagementOn(); err != nil {
		return err
	}
	if w.Actor.Is(user.ID) {
		return models.ErrCannotDeleteSelf
	}
	return cmp.Or(w.CheckOutranks(user), w.checkAdminRemains(user, &models.User{}))
}

func (w *Write) checkManagementOn() error {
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

func (w *Write) checkRoleChange(before, user *models.User) error {
	switch {
	case before.IsAdmin() != user.IsAdmin():
		return w.Actor.Require(models.PermSetAdmin)
	case before.RoleID != user.RoleID:
		return w.Actor.Require(models.PermPermissionsUpdate)
	}
	return nil
}

func (w *Write) checkGain(before, user *models.User) error {
	return w.checkHandsOut(w.Catalog.PermissionsOf(before), w.Catalog.PermissionsOf(user))
}

// checkHandsOut is the rule against escalation. A narrowed API key is held to
// it for applications' permissions too, or it could make something stronger.
func (w *Write) checkHandsOut(had, has models.PermissionSet) error {
	return w.checkHolds(models.Names(has).Without(had...), w.Actor.IsNarrowed(), "hand out")
}

// CheckOutranks refuses to touch a user who holds more than the actor does,
// since controlling their account would be a way up.
func (w *Write) CheckOutranks(user *models.User) error {
	return w.checkHolds(w.Catalog.PermissionsOf(user), false, "change a user who holds")
}

// checkControls is CheckOutranks for what would let the actor sign in as the
// user. A narrowed key must then hold their applications' permissions too.
func (w *Write) checkControls(user *models.User) error {
	if err := w.Actor.CheckNotNarrowedKeyOf(user.ID); err != nil {
		return err
	}
	return w.checkHolds(w.Catalog.PermissionsOf(user), w.Actor.IsNarrowed(), "set the credentials of a user who holds")
}

// checkMayRevoke holds the rules for ending a user's sessions and API keys.
func (w *Write) checkMayRevoke(userID string) error {
	if err := w.Actor.CheckNotNarrowedKeyOf(userID); err != nil {
		return err
	}
	_, err := w.OutrankedUser(userID)
	return err
}

// checkEmailChange treats a local user's email as a credential while mail is on,
// since a password link goes to it.
func (w *Write) checkEmailChange(before, user *models.User) error {
	if w.d.Outbox == nil || w.Actor.Is(user.ID) || user.Provider != models.ProviderLocal || models.Text(before.Email) == models.Text(user.Email) {
		return nil
	}
	return cmp.Or(w.Actor.Require(models.PermUpdatePassword), w.checkControls(before))
}

// checkOutranksAll is CheckOutranks for all who have the role or one of the groups.
func (w *Write) checkOutranksAll(roleID string, groupIDs ...string) error {
	if w.isUnbounded() {
		return nil
	}
	holders, err := w.Standings(roleID, groupIDs)
	for _, holder := range holders {
		err = cmp.Or(err, w.CheckOutranks(holder))
	}
	return err
}

func (w *Write) isUnbounded() bool { return w.Actor.Can(models.PermSetAdmin) && !w.Actor.IsNarrowed() }

func (w *Write) checkHolds(permissions []string, applicationsToo bool, deed string) error {
	if w.isUnbounded() {
		return nil
	}
	for _, name := range permissions {
		if (applicationsToo || models.IsEnforced(name)) && !w.Actor.Can(name) {
			err := models.NewError(models.CodeForbidden, "ESCALATION", "You cannot %s the permission %s, which you lack.", deed, name)
			err.Permission = name
			return err
		}
	}
	return nil
}

func (w *Write) checkAdminRemains(before, user *models.User) error {
	if !isActiveAdmin(before) || isActiveAdmin(user) {
		return nil
	}
	remains, err := w.AnotherActiveAdmin(before.ID)
	if err == nil && !remains {
		return models.ErrLastAdmin
	}
	return err
}

func isActiveAdmin(user *models.User) bool { return user.Active && user.IsAdmin() }

// checkHasPassword refuses, if needed, an account whose password is elsewhere.
func checkHasPassword(user *models.User, needed bool) error {
	if needed && user.Provider != models.ProviderLocal {
		return models.ErrOutsideProvider
	}
	return nil
}

func checkVersion(expected *int, current int) error {
	if expected != nil && *expected != current {
		return models.ErrStaleVersion
	}
	return nil
}
