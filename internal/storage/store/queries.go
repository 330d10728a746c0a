package store

import (
	"database/sql"
	"slices"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// These keep one statement within both engines' limits on values and size.
const (
	batchRows   = 100
	batchValues = 1000
)

// first returns the first row of a query, or nil if there is none.
func first[T any](query *gorm.DB) (*T, error) {
	rows, err := all[*T](query.Limit(1))
	if len(rows) == 0 {
		return nil, err
	}
	return rows[0], nil
}

// all returns no rows beside an error. Galera can send the rows, and then say
// that it has undone the transaction.
func all[T any](query *gorm.DB) ([]T, error) {
	rows := []T{}
	if err := query.Find(&rows).Error; err != nil {
		return nil, err
	}
	return rows, nil
}

// eachRow is for rows that are too many to hold, or that no struct describes.
func eachRow(query *gorm.DB, scan func(*sql.Rows) error) error {
	rows, err := query.Rows()
	if err != nil {
		return err
	}
	defer rows.Close()
	for rows.Next() {
		if err := scan(rows); err != nil {
			return translating{}.Translate(err)
		}
	}
	return translating{}.Translate(rows.Err())
}

// among reads the rows whose column has one of the values, however many those are.
func among[T any](query *gorm.DB, name string, values []string) ([]T, error) {
	query = query.Session(&gorm.Session{})
	var rows []T
	for some := range slices.Chunk(values, batchValues) {
		more, err := all[T](query.Where(name+" IN ?", some))
		if err != nil {
			return nil, err
		}
		rows = append(rows, more...)
	}
	return rows, nil
}

// byUser reads the rows of some users, and sorts them by whose they are.
func byUser[T any](query *gorm.DB, userIDs []string, owner func(*T) string) (map[string][]*T, error) {
	rows, err := among[*T](query, "user_id", userIDs)
	grouped := map[string][]*T{}
	for _, row := range rows {
		grouped[owner(row)] = append(grouped[owner(row)], row)
	}
	return grouped, err
}

// valuesByKey reads one column of the rows that have one of the keys.
func valuesByKey(query *gorm.DB, keyColumn, valueColumn string, keys []string) (map[string]string, error) {
	type row struct{ Item, Value string }
	rows, err := among[row](query.Select(keyColumn+" AS item, "+valueColumn+" AS value"), keyColumn, keys)
	values := make(map[string]string, len(rows))
	for _, row := range rows {
		values[row.Item] = row.Value
	}
	return values, err
}

func column[T any](query *gorm.DB, name string) ([]T, error) {
	values := []T{}
	err := query.Pluck(name, &values).Error
	return values, err
}

func count(query *gorm.DB) (int, error) {
	var n int64
	err := query.Count(&n).Error
	return int(n), err
}

// countBy counts the rows for each value of a column.
func countBy(query *gorm.DB, name string) (map[string]int, error) {
	type row struct {
		Item  string
		Total int
	}
	rows, err := all[row](query.Select(name + " AS item, COUNT(*) AS total").Group(name))
	counts := make(map[string]int, len(rows))
	for _, row := range rows {
		counts[row.Item] = row.Total
	}
	return counts, err
}

func exists(query *gorm.DB) (bool, error) {
	found, err := all[int](query.Select("1").Limit(1))
	return len(found) > 0, err
}

func affected(result *gorm.DB) (int, error) { return int(result.RowsAffected), result.Error }

func insertAll[T any](db *gorm.DB, rows []T) error { return db.CreateInBatches(rows, batchRows).Error }

// saveRow inserts a new row, or replaces every column of the row with its key.
func saveRow(db *gorm.DB, isNew bool, keyColumn, key string, row any) error {
	if isNew {
		return db.Create(row).Error
	}
	return db.Model(row).Where(keyColumn+" = ?", key).Select("*").Omit(keyColumn).UpdateColumns(row).Error
}

// whereEqual adds a condition only if there is a value.
func whereEqual[T any](db *gorm.DB, name string, value *T) *gorm.DB {
	if value == nil {
		return db
	}
	return db.Where(name+" = ?", *value)
}

func whereWithin(db *gorm.DB, name string, times *models.TimeRange) *gorm.DB {
	if times != nil && times.From != nil {
		db = db.Where(name+" >= ?", *times.From)
	}
	if times != nil && times.Until != nil {
		db = db.Where(name+" < ?", *times.Until)
	}
	return db
}
