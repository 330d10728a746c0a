package users

import (
	"cmp"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/models"
)

// CheckCreate holds the rules for adding a user.
func CheckCreate(w *directory.Write, user *models.User) error {
	byDefault := w.Catalog.PermissionsFrom(models.Entitlements{RoleID: models.DefaultRoleID})
	return cmp.Or(
		w.CheckManagementOn(),
		checkRoleChange(w, models.DefaultRoleID, user.RoleID),
		fields.CheckCreate(w.Actor, user),
		w.CheckHandsOut(byDefault, w.Catalog.PermissionsOf(user)),
	)
}

// CheckUpdate holds the rules for every edit of a user, whatever its route.
func (s *Service) CheckUpdate(w *directory.Write, before, user *models.User) error {
	return cmp.Or(
		w.CheckManagementOn(),
		checkOwnAccount(w, before, user),
		checkRoleChange(w, before.RoleID, user.RoleID),
		fields.CheckUpdate(w.Actor, before, user),
		checkOwnEmail(w, before, user),
		w.CheckHandsOut(w.Catalog.PermissionsOf(before), w.Catalog.PermissionsOf(user)),
		checkForcedPasswordChange(user),
		w.CheckMayChange(before),
		s.checkEmailChange(w, before, user),
		w.CheckAdminRemains(before, user),
	)
}

func checkOwnAccount(w *directory.Write, before, user *models.User) error {
	if !w.Actor.Is(user.ID) {
		return nil
	}
	if !user.Active {
		return models.ErrCannotDisableSelf
	}
	if w.Actor.IsNarrowed() && touchesSecurity(w, before, user) {
		return models.ErrNarrowedKey
	}
	return nil
}

func checkOwnEmail(w *directory.Write, before, user *models.User) error {
	if w.Actor.Is(user.ID) && models.Text(before.Email) != models.Text(user.Email) {
		return w.Actor.RequireConfirmation(w.Now)
	}
	return nil
}

// touchesSecurity reports whether an edit changes how a user signs in, whether they
// get security alerts, or their own access, or takes a permission from them.
func touchesSecurity(w *directory.Write, before, user *models.User) bool {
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

func checkRoleChange(w *directory.Write, fromID, toID string) error {
	switch {
	case fromID == toID:
		return nil
	case fromID == models.AdminRoleID || toID == models.AdminRoleID:
		return w.Actor.Require(models.PermSetAdmin)
	default:
		return w.Actor.Require(models.PermPermissionsUpdate)
	}
}

// checkEmailChange treats a local user's email as a credential while mail is on,
// since a password link goes to it.
func (s *Service) checkEmailChange(w *directory.Write, before, user *models.User) error {
	if !s.Email.IsOn() || w.Actor.Is(user.ID) || user.Provider != models.ProviderLocal || models.Text(before.Email) == models.Text(user.Email) {
		return nil
	}
	return cmp.Or(w.Actor.Require(models.PermUpdatePassword), w.CheckMaySetCredentials(before))
}

func checkForcedPasswordChange(user *models.User) error {
	if user.MustChangePassword && user.Provider != models.ProviderLocal {
		return models.ErrOutsideProvider
	}
	return nil
}
