package store

import (
	"database/sql"
	"fmt"
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/secret"
)

// sealedColumn holds encrypted values. Their purpose, which must be the one that
// their writer gives to Seal, is a format that the row's key fills in.
type sealedColumn struct {
	table, column string
	key           []string
	purpose       string
}

var sealedColumns = []sealedColumn{
	{"signing_keys", "sealed_key", []string{"id"}, "signing key %s"},
	{"factors", "sealed", []string{"id"}, "factor %s"},
	{"tickets", "sealed", []string{"hash"}, "ticket %s"},
	{"outbox", "sealed", []string{"id"}, "letter %s"},
	{"user_backup_parts", "sealed", []string{"backup_id", "part"}, "user backup %s part %s"},
}

type sealedValue struct {
	key    []any
	sealed string
}

// Reseal encrypts every stored value again, under the keyring's newest key.
func (tx Tx) Reseal(keyring *secret.Keyring) error {
	for _, c := range sealedColumns {
		if err := tx.resealColumn(c, keyring); err != nil {
			return err
		}
	}
	return nil
}

func (tx Tx) resealColumn(c sealedColumn, keyring *secret.Keyring) error {
	// A sign-in may replace a value meanwhile, and must not be undone.
	update := fmt.Sprintf("UPDATE %s SET %s = ? WHERE %s = ? AND %[2]s = ?", c.table, c.column, strings.Join(c.key, " = ? AND "))
	var after []any
	for {
		values, err := tx.sealedValues(c, after)
		if err != nil || len(values) == 0 {
			return err
		}
		for _, value := range values {
			after = value.key
			purpose := fmt.Sprintf(c.purpose, value.key...)
			plain, err := keyring.Open(purpose, value.sealed)
			if err != nil {
				// A damaged value is of no use under any key, and must not block the rest.
				continue
			}
			if err := tx.db.Exec(update, slices.Concat([]any{keyring.Seal(purpose, plain)}, value.key, []any{value.sealed})...).Error; err != nil {
				return err
			}
		}
	}
}

// sealedValues reads the next rows in order of key.
func (r Reader) sealedValues(c sealedColumn, after []any) (values []sealedValue, err error) {
	key := strings.Join(c.key, ", ")
	query := r.db.Table(c.table).Select(key + ", " + c.column).Order(key).Limit(batchRows)
	if after != nil {
		query = query.Where("("+key+") > ?", after)
	}
	err = eachRow(query, func(rows *sql.Rows) error {
		var value sealedValue
		parts := make([]string, len(c.key))
		var targets []any
		for i := range parts {
			targets = append(targets, &parts[i])
		}
		err := rows.Scan(append(targets, &value.sealed)...)
		for _, part := range parts {
			value.key = append(value.key, part)
		}
		values = append(values, value)
		return err
	})
	return values, err
}
