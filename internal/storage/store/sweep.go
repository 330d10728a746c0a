package store

import (
	"context"
	"fmt"
	"time"
)

// expiring is a table whose rows are of no use once a time has passed.
type expiring struct {
	table, key, column string
	// batch is small where a row takes many others with it.
	batch int
}

// Tokens come before their sessions, so that little is left to cascade.
var expiringTables = []expiring{
	{"refresh_tokens", "hash", "expires_at", 500},
	{"sessions", "id", "expires_at", 500},
	{"api_keys", "id", "expires_at", 500},
	{"tickets", "hash", "expires_at", 500},
	{"throttles", "subject, scope", "expires_at", 500},
	{"known_addresses", "user_id, address_key", "expires_at", 500},
	{"signing_keys", "id", "expires_at", 500},
	{"user_backups", "id", "expires_at", 10},
}

var oldActivity = expiring{"activities", "id", "at", 500}

// SweepExpired deletes one batch from each table of rows that have expired, and
// reports how many rows that was.
func (s *Store) SweepExpired(ctx context.Context, now time.Time) (int, error) {
	total := 0
	for _, table := range expiringTables {
		deleted, err := s.sweep(ctx, table, now)
		if total += deleted; err != nil {
			return total, err
		}
	}
	return total, nil
}

// SweepActivity deletes one batch of the activity up to a time.
func (s *Store) SweepActivity(ctx context.Context, through time.Time) (int, error) {
	return s.sweep(ctx, oldActivity, through)
}

func (s *Store) sweep(ctx context.Context, e expiring, through time.Time) (deleted int, err error) {
	// Looking first leaves the writer alone when there is nothing to do.
	if found, err := exists(s.Read(ctx).db.Table(e.table).Where(e.column+" <= ?", through)); !found {
		return 0, err
	}
	statement := fmt.Sprintf("DELETE FROM %s WHERE %s <= ? ORDER BY %[2]s LIMIT %[3]d", e.table, e.column, e.batch)
	if !s.isMySQL() {
		statement = fmt.Sprintf("DELETE FROM %[1]s WHERE (%[2]s) IN (SELECT %[2]s FROM %[1]s WHERE %[3]s <= ? LIMIT %[4]d)", e.table, e.key, e.column, e.batch)
	}
	err = s.Transact(ctx, func(tx Tx) (err error) {
		deleted, err = affected(tx.db.Exec(statement, through))
		return err
	})
	return deleted, err
}
