package store

import (
	"slices"
	"time"

	"github.com/roster/roster/models"
)

// ImportedUser is a new user with what is stored beside them.
type ImportedUser struct {
	*models.User
	PasswordHash string
	LastLoginAt  *time.Time
}

// AddUsers inserts many users in few statements.
func (tx Tx) AddUsers(users []ImportedUser) error {
	var rows, names, labels [][]any
	for _, user := range users {
		rows = append(rows, append(userValues(user.User), user.PasswordHash, user.Version, orNull(user.LastLoginAt)))
		for _, key := range user.LoginKeys() {
			names = append(names, []any{key, user.ID})
		}
		for _, label := range labelsOf(user.User) {
			labels = append(labels, []any{label, user.ID})
		}
	}
	if err := tx.insertValues("users", append(slices.Clone(storedUserColumns), "password_hash", "password_version", "last_login_at"), rows...); err != nil {
		return onDuplicate(err, models.ErrIDTaken)
	}
	if err := tx.insertValues("login_names", []string{"name_key", "user_id"}, names...); err != nil {
		return onDuplicate(err, models.ErrUsernameTaken)
	}
	return tx.insertValues("user_labels", []string{"label", "user_id"}, labels...)
}

// LoginOwners finds whose sign-in names these keys are.
func (r Reader) LoginOwners(keys []string) (map[string]string, error) {
	rows, err := among[loginName](r.db, "name_key", keys)
	owners := make(map[string]string, len(rows))
	for _, row := range rows {
		owners[row.NameKey] = row.UserID
	}
	return owners, err
}

// IdentityOwners finds whose identities these ids are.
func (r Reader) IdentityOwners(ids []string) (map[string]string, error) {
	rows, err := among[models.LinkedIdentity](r.identities(), "id", ids)
	owners := make(map[string]string, len(rows))
	for _, row := range rows {
		owners[row.ID] = row.UserID
	}
	return owners, err
}

// PasswordHashes reads the hashes of users, by id.
func (r Reader) PasswordHashes(userIDs []string) (map[string]string, error) {
	rows, err := among[Credentials](r.credentials(), "id", userIDs)
	hashes := make(map[string]string, len(rows))
	for _, row := range rows {
		hashes[row.ID] = row.PasswordHash
	}
	return hashes, err
}
