package store

import (
	"database/sql"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

func (r Reader) users() *gorm.DB { return r.db.Table("users") }

func scanPlainUser(rows *sql.Rows, user *models.User) error { return scanUser(rows, user) }

// User finds a user by id, or returns nil.
func (r Reader) User(id string) (*models.User, error) {
	users, err := selectAll(r, scanPlainUser, "SELECT "+userColumns+" FROM users WHERE id = ?", id)
	if len(users) == 0 {
		return nil, err
	}
	return users[0], nil
}

// UsersByID reads the users that exist among the ids.
func (r Reader) UsersByID(ids []string) (map[string]*models.User, error) {
	byID := make(map[string]*models.User, len(ids))
	meter := models.UserMeterFrom(r.Context())
	scan := func(rows *sql.Rows, user *models.User) error {
		if err := scanUser(rows, user); err != nil {
			return err
		}
		return meter(user)
	}
	for some := range slices.Chunk(ids, batchValues) {
		users, err := fetching(scan)(r.users().Select(userColumns).Where("id IN ?", some))
		if err != nil {
			return nil, err
		}
		for _, user := range users {
			byID[user.ID] = user
		}
	}
	return byID, nil
}

// AnyUser reports whether a user exists.
func (r Reader) AnyUser() (bool, error) { return exists(r.users()) }

// AnyAdmin reports whether an admin exists, active or not.
func (r Reader) AnyAdmin() (bool, error) {
	return exists(r.users().Where("role_id = ?", models.AdminRoleID))
}

// AnotherActiveAdmin reports whether an active admin exists besides this user.
func (r Reader) AnotherActiveAdmin(userID string) (bool, error) {
	return exists(r.users().Where("role_id = ? AND active = ? AND id <> ?", models.AdminRoleID, true, userID))
}

// CountActiveAdmins counts the admins who are not disabled.
func (r Reader) CountActiveAdmins() (int, error) {
	var count int64
	err := r.users().Where("role_id = ? AND active = ?", models.AdminRoleID, true).Count(&count).Error
	return int(count), err
}

// SaveUser inserts a user, or, given what it was before, updates it.
func (tx Tx) SaveUser(before, user *models.User) error {
	var err error
	if before == nil {
		err = onDuplicate(tx.insertValues("users", storedUserColumns, userValues(user)), models.ErrIDTaken)
	} else {
		err = tx.updateUser(before, user)
	}
	if err != nil {
		return err
	}
	if err := tx.saveLoginNames(before, user); err != nil {
		return err
	}
	return tx.saveLabels(before, user)
}

// updateUser sets only the columns that differ, which leaves most indexes alone.
func (tx Tx) updateUser(before, user *models.User) error {
	var (
		assignments []string
		values      []any
	)
	old := userValues(before)
	for i, value := range userValues(user) {
		if value != old[i] {
			assignments, values = append(assignments, storedUserColumns[i]+" = ?"), append(values, value)
		}
	}
	return tx.exec("UPDATE users SET "+strings.Join(assignments, ", ")+" WHERE id = ?", append(values, user.ID)...)
}

// DeleteUser removes a user with all that is theirs, and erases their personal
// data from the change log.
func (tx Tx) DeleteUser(id string) error {
	if err := tx.db.Exec("UPDATE changes SET address = NULL WHERE actor_id = ? AND address IS NOT NULL", id).Error; err != nil {
		return err
	}
	if err := tx.ClearThrottles(id); err != nil {
		return err
	}
	return tx.db.Exec("DELETE FROM users WHERE id = ?", id).Error
}
