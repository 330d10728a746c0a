package store

import (
	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// ChangeTarget is the part of a change that says what to read again.
type ChangeTarget struct {
	Seq        int64
	Hash       string
	TargetKind models.TargetKind
	TargetID   string
}

// ChangeTargets reads the entries numbered from first through last, in order.
func (r Reader) ChangeTargets(first, last int64) ([]ChangeTarget, error) {
	return all[ChangeTarget](r.db.Table("changes").Select("seq, hash, target_kind, target_id").
		Where("seq >= ? AND seq <= ?", first, last).Order("seq"))
}

// SearchableUsers reads those of the users that exist, with only the fields
// that a search looks at.
func (r Reader) SearchableUsers(ids []string) ([]*models.User, error) {
	return scanSearchable(r.users().Where("id IN ?", ids))
}

// SearchableUsersAfter is SearchableUsers for the next users in order of id.
func (r Reader) SearchableUsersAfter(id string, limit int) ([]*models.User, error) {
	return scanSearchable(r.users().Where("id > ?", id).Order("id").Limit(limit))
}

// scanSearchable does without GORM's reflection, because a build reads every user.
func scanSearchable(query *gorm.DB) ([]*models.User, error) {
	rows, err := query.Select("id, username, email, full_name, first_name, last_name, alias, active").Rows()
	if err != nil {
		return nil, translating{}.Translate(err)
	}
	defer rows.Close()
	var users []*models.User
	for rows.Next() {
		var u models.User
		if err := rows.Scan(&u.ID, &u.Username, &u.Email, &u.FullName, &u.FirstName, &u.LastName, &u.Alias, &u.Active); err != nil {
			return nil, translating{}.Translate(err)
		}
		users = append(users, &u)
	}
	return users, translating{}.Translate(rows.Err())
}
