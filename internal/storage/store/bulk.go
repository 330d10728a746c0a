package store

import (
	"time"

	"github.com/roster/roster/models"
)

// ImportedUser is a new user with what is stored beside them.
type ImportedUser struct {
	*models.User
	PasswordHash string
	LastLoginAt  *time.Time
}

// InsertUserRows inserts many users in few statements.
func (tx Tx) InsertUserRows(users []ImportedUser) error {
	var (
		rows   []*userRow
		names  []loginName
		labels []userLabel
	)
	for _, user := range users {
		row := newUserRow(user.User)
		row.PasswordHash = user.PasswordHash
		row.PasswordVersion = user.Version
		row.LastLoginAt = user.LastLoginAt
		rows = append(rows, row)
		for _, key := range user.LoginKeys() {
			names = append(names, loginName{key, user.ID})
		}
		for _, label := range labelsOf(user.User) {
			labels = append(labels, userLabel{label, user.ID})
		}
	}
	if err := insertAll(tx.users(), rows); err != nil {
		return onDuplicate(err, models.ErrIDTaken)
	}
	if err := insertAll(tx.db, names); err != nil {
		return onDuplicate(err, models.ErrUsernameTaken)
	}
	return insertAll(tx.db, labels)
}

// LoginOwners finds whose sign-in names these keys are.
func (r Reader) LoginOwners(keys []string) (map[string]string, error) {
	return valuesByKey(r.db.Model(&loginName{}), "name_key", "user_id", keys)
}

// IdentityOwners finds whose identities these ids are.
func (r Reader) IdentityOwners(ids []string) (map[string]string, error) {
	return valuesByKey(r.identities(), "id", "user_id", ids)
}

// PasswordHashes reads the hashes of users, by id.
func (r Reader) PasswordHashes(userIDs []string) (map[string]string, error) {
	return valuesByKey(r.users(), "id", "password_hash", userIDs)
}
