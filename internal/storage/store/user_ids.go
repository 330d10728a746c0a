package store

import (
	"database/sql"
	"errors"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// EachUserID visits the ids of the users who match, in any order.
func (r Reader) EachUserID(query UserQuery, visit func(id string)) error {
	return eachID(r.filterUsers(query).Select("id"), func(id string) bool {
		visit(id)
		return true
	})
}

// PageOfUserIDs lists the ids on a page of the users who match and also pass a test,
// and one more if there is one. It is never nil.
func (r Reader) PageOfUserIDs(query UserQuery, order models.UserOrder, request models.PageRequest, passes func(id string) bool) ([]string, error) {
	parts, err := userList(order).parts(r.filterUsers(query).Select("id"), models.PageRequest{After: request.After})
	if err != nil {
		return nil, err
	}
	ids := []string{}
	skip := request.Skip()
	for _, part := range parts {
		err := eachID(part, func(id string) bool {
			switch {
			case !passes(id):
			case skip > 0:
				skip--
			default:
				ids = append(ids, id)
			}
			return len(ids) <= request.First
		})
		if err != nil || len(ids) > request.First {
			return ids, err
		}
	}
	return ids, nil
}

var errEnough = errors.New("no more rows are wanted")

// eachID stops once visit returns false.
func eachID(query *gorm.DB, visit func(id string) bool) error {
	err := eachRow(query, func(rows *sql.Rows) error {
		var id string
		if err := rows.Scan(&id); err != nil || visit(id) {
			return err
		}
		return errEnough
	})
	if errors.Is(err, errEnough) {
		return nil
	}
	return err
}
