package store

import (
	"database/sql"
	"time"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// activityRow carries its day, because the engines share no date function.
type activityRow struct {
	models.Activity `gorm:"embedded"`
	Day             string
}

func (activityRow) TableName() string { return "activities" }

// listedActivity leaves its target as text, since a page of them is only shown.
type listedActivity struct {
	models.Activity `gorm:"embedded"`
	Target          encodedObject
}

// ActivityTally counts the entries that share a type, an action and, if asked for, a day.
type ActivityTally struct {
	Day, Type, Action string
	Total             int
}

// AddActivity stores entries. All their users must exist.
func (tx Tx) AddActivity(entries ...*models.Activity) error {
	rows := make([]activityRow, len(entries))
	for i, entry := range entries {
		rows[i] = activityRow{*entry, entry.At.Format(time.DateOnly)}
	}
	return onOrphan(insertAll(tx.db, rows), models.ErrUserNotFound)
}

func (r Reader) activity(filter models.ActivityFilter) *gorm.DB {
	db := whereWithin(r.db.Table("activities"), "at", filter.At)
	db = whereEqual(db, "user_id", filter.UserID)
	db = whereEqual(db, "type", filter.Type)
	db = whereEqual(db, "action", filter.Action)
	return whereEqual(db, "result", filter.Result)
}

// ListActivity reads a page of activity, newest first.
func (r Reader) ListActivity(filter models.ActivityFilter, request models.PageRequest) (*models.ActivityPage, error) {
	list := keyset[listedActivity]{
		column:     sortBy("at", func(a *listedActivity) time.Time { return a.At }),
		descending: true,
		id:         func(a *listedActivity) string { return a.ID },
	}
	return readPage(list, r.activity(filter), "*", request, func(row *listedActivity) *models.Activity {
		row.Activity.Target = row.Target.Object
		return &row.Activity
	})
}

// TallyActivity counts entries by type and action.
func (r Reader) TallyActivity(filter models.ActivityFilter) ([]ActivityTally, error) {
	return all[ActivityTally](r.activity(filter).Select("type, action, COUNT(*) AS total").Group("type, action"))
}

// TallyActivityByDay also splits the counts by day, earliest first.
func (r Reader) TallyActivityByDay(filter models.ActivityFilter) ([]ActivityTally, error) {
	return all[ActivityTally](r.activity(filter).Select("day, type, action, COUNT(*) AS total").Group("day, type, action").Order("day"))
}

// CountDistinctTargets counts the different values that targets have under a
// key. Go compares them, since the engines' JSON functions disagree.
func (r Reader) CountDistinctTargets(filter models.ActivityFilter, key string) (int, error) {
	query := r.activity(filter).Select("target").Where("INSTR(target, ?) > 0", models.JSON(key))
	seen := map[string]bool{}
	err := eachRow(query, func(rows *sql.Rows) error {
		var target models.Object
		err := rows.Scan(&target)
		if value := target[key]; value != nil {
			seen[models.JSON(value)] = true
		}
		return err
	})
	return len(seen), err
}
