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
