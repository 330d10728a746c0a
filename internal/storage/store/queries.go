package store

import (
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
	var row T
	result := query.Limit(1).Find(&row)
	if result.Error != nil || result.RowsAffected == 0 {
		return nil, result.Error
	}
	return &row, nil
}

func all[T any](query *gorm.DB) ([]T, error) {
	rows := []T{}
	err := query.Find(&rows).Error
	return rows, err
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

func insertAll[T any](db *gorm.DB, rows []T) error {
	db = db.Session(&gorm.Session{})
	for batch := range slices.Chunk(rows, batchRows) {
		if err := db.Create(&batch).Error; err != nil {
			return err
		}
	}
	return nil
}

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
