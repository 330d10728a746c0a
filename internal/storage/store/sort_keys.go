package store

import (
	"context"
	"strings"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// keysPerTransaction keeps a transaction small enough for a cluster.
const keysPerTransaction = 200

func nameSortKey(user *models.User) string { return models.SortKey(models.Text(user.Name())) }

func emailSortKey(user *models.User) string { return models.SortKey(models.Text(user.Email)) }

// fillSortKeys computes the keys that a migration has left NULL. It runs at every
// start, so it goes on after a kill, and several nodes may run it at once.
func (s *Store) fillSortKeys(ctx context.Context) error {
	// An edit by a command may have set one of a user's keys, and not the other.
	for _, key := range []string{"full_name_key", "email_key"} {
		for {
			ids, err := column[string](s.Read(ctx).users().Where(key+" IS NULL").Limit(keysPerTransaction), "id")
			if err != nil {
				return err
			}
			if len(ids) == 0 {
				break
			}
			if err := s.Transact(ctx, func(tx Tx) error { return tx.setSortKeys(ids) }); err != nil {
				return err
			}
		}
	}
	return nil
}

func (tx Tx) setSortKeys(ids []string) error {
	rows, err := all[*fetchedUser](tx.users().Select(fetchedColumns).Where("id IN ?", ids).Clauses(forUpdate))
	if len(rows) == 0 {
		return err
	}
	byID := func(key func(*models.User) string) any {
		var values []any
		for _, row := range rows {
			values = append(values, row.ID, key(&row.User))
		}
		return gorm.Expr("CASE id"+strings.Repeat(" WHEN ? THEN ?", len(rows))+" END", values...)
	}
	keys := map[string]any{"full_name_key": byID(nameSortKey), "email_key": byID(emailSortKey)}
	return tx.users().Where("id IN ?", ids).UpdateColumns(keys).Error
}
