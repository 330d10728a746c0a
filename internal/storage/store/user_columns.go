package store

import (
	"database/sql"
	"database/sql/driver"
	"strings"
	"time"

	"github.com/roster/roster/models"
)

// Users are the rows that every request reads, so they are mapped by hand
// rather than by reflection. userColumns, scanUser and userValues share one order.
const (
	userColumns = "id, username, email, full_name, first_name, last_name, alias, role_id, active, provider, " +
		"group_ids, tags, grants, denials, restrictions, preferences, email_pending, mfa_enabled_at, " +
		"must_change_password, password_changed_at, version, created_at, updated_at"
	// keyColumns are computed from those, for ordering and filtering.
	keyColumns = "is_admin, username_key, first_name_key, last_name_key, search_key"
)

var storedUserColumns = strings.Split(userColumns+", "+keyColumns, ", ")

// scanUser reads userColumns, and then any further columns.
func scanUser(rows *sql.Rows, u *models.User, further ...any) error {
	var (
		texts       [5]sql.NullString
		times       [2]sql.NullTime
		version     int64
		preferences encodedObject
	)
	err := rows.Scan(append([]any{
		&u.ID, &u.Username, &texts[0], &texts[1], &texts[2], &texts[3], &texts[4], &u.RoleID, &u.Active, (*string)(&u.Provider),
		&u.GroupIDs, &u.Tags, &u.Grants, &u.Denials, &u.Restrictions, &preferences, &u.EmailPending, &times[0],
		&u.MustChangePassword, &times[1], &version, &u.CreatedAt, &u.UpdatedAt,
	}, further...)...)
	for i, field := range []**string{&u.Email, &u.FullName, &u.FirstName, &u.LastName, &u.Alias} {
		if texts[i].Valid {
			*field = new(texts[i].String)
		}
	}
	u.MfaEnabledAt, u.PasswordChangedAt, u.Version = optionalTime(times[0]), optionalTime(times[1]), int(version)
	u.Preferences = preferences.Object
	return err
}

func optionalTime(at sql.NullTime) *time.Time {
	if !at.Valid {
		return nil
	}
	return new(at.Time)
}

// userValues gives storedUserColumns their values, which can be compared with ==.
func userValues(u *models.User) []any {
	searchable := u.Username + "\n" + models.Text(u.Email) + "\n" + models.Text(u.Name())
	return []any{
		u.ID, u.Username, orNull(u.Email), orNull(u.FullName), orNull(u.FirstName), orNull(u.LastName), orNull(u.Alias), u.RoleID, u.Active, string(u.Provider),
		jsonValue(u.GroupIDs), jsonValue(u.Tags), jsonValue(u.Grants), jsonValue(u.Denials), jsonValue(u.Restrictions), jsonValue(u.Preferences),
		u.EmailPending, orNull(u.MfaEnabledAt), u.MustChangePassword, orNull(u.PasswordChangedAt), u.Version, u.CreatedAt, u.UpdatedAt,
		u.IsAdmin(), models.SortKey(u.Username), models.SortKey(models.Text(u.FirstName)), models.SortKey(models.Text(u.LastName)), models.Fold(searchable),
	}
}

func orNull[T any](value *T) any {
	if value == nil {
		return nil
	}
	return *value
}

func jsonValue(column driver.Valuer) any {
	// Names and Object do not fail.
	value, _ := column.Value()
	return value
}
