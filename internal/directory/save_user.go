package directory

import (
	"slices"

	"github.com/roster/roster/internal/directory/fields"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// ExistingUser reads a user, or refuses an unknown id. It checks no permission.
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
	if err := w.Raw.PutUserRow(before, user); err != nil {
		return err
	}
	return w.Raw.AddUserVersion(w.recordVersion(action, before, user, comment))
}

// AddImportedUsers is SaveUser for many new users, who keep the times that they come with.
func (w *Write) AddImportedUsers(users []store.ImportedUser) error {
	versions := make([]*models.UserVersion, len(users))
	for i, user := range users {
		versions[i] = w.recordVersion(models.ActionUserCreate, nil, user.User, new("Imported."))
	}
	if err := w.Raw.InsertUserRows(users); err != nil {
		return err
	}
	return w.Raw.AddUserVersion(versions...)
}

// DeleteUser removes a user, with its log entry.
func (w *Write) DeleteUser(id string, details map[string]any) error {
	w.RecordOn(id, models.ActionUserDelete, details)
	return w.Raw.DeleteUserRow(id)
}

// recordVersion logs a user's new version, and returns it for storing.
func (w *Write) recordVersion(action string, before, user *models.User, comment *string) *models.UserVersion {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetUser, ID: user.ID, Version: user.Version, Details: w.describe(before, user)})
	return &models.UserVersion{UserID: user.ID, Version: user.Version, At: w.Now, ActorID: w.Actor.ID(), Comment: comment, Snapshot: models.JSON(user)}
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
