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

// ActivityTally counts the entries that share a type, an action and, if asked for, a user and a day.
type ActivityTally struct {
	UserID, Day, Type, Action string
	Total                     int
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

var activityList = listing[listedActivity, models.Activity]{
	keyset: keyset[listedActivity]{
		column:     sortBy("at", func(a *listedActivity) time.Time { return a.At }),
		descending: true,
		id:         func(a *listedActivity) string { return a.ID },
	},
	columns: "*",
	open: func(row *listedActivity) *models.Activity {
		row.Activity.Target = row.Target.Object
		return &row.Activity
	},
}

// ListActivity reads a page of activity, newest first.
func (r Reader) ListActivity(filter models.ActivityFilter, request models.PageRequest) (*models.ActivityPage, error) {
	return activityList.page(r.activity(filter), request)
}

// ActivityPages is ListActivity for each of the users, in place of the filter's own.
func (r Reader) ActivityPages(userIDs []string, filter models.ActivityFilter, request models.PageRequest) (map[string]*models.ActivityPage, error) {
	return activityList.pages(r, userIDs, func(r Reader, userID string) *gorm.DB {
		filter.UserID = &userID
		return r.activity(filter)
	}, request)
}

// activityOf is the activity of the users or, for nil, of everyone.
func (r Reader) activityOf(userIDs []string, filter models.ActivityFilter) *gorm.DB {
	filter.UserID = nil
	if userIDs == nil {
		return r.activity(filter)
	}
	return r.activity(filter).Where("user_id IN ?", userIDs)
}

// TallyActivity counts the entries of each user, or for nil of everyone, by type and action.
func (r Reader) TallyActivity(userIDs []string, filter models.ActivityFilter) ([]ActivityTally, error) {
	return all[ActivityTally](r.tally(userIDs, filter, "type, action"))
}

// TallyActivityByDay also splits the counts by day, earliest first.
func (r Reader) TallyActivityByDay(userIDs []string, filter models.ActivityFilter) ([]ActivityTally, error) {
	return all[ActivityTally](r.tally(userIDs, filter, "day, type, action").Order("day"))
}

func (r Reader) tally(userIDs []string, filter models.ActivityFilter, columns string) *gorm.DB {
	if userIDs != nil {
		columns = "user_id, " + columns
	}
	return r.activityOf(userIDs, filter).Select(columns + ", COUNT(*) AS total").Group(columns)
}

// CountDistinctTargets counts the different values that targets have under a key, for
// each user or for everyone. Go compares them, since the engines' JSON functions disagree.
func (r Reader) CountDistinctTargets(userIDs []string, filter models.ActivityFilter, key string) (map[string]int, error) {
	query := r.activityOf(userIDs, filter).Select("user_id, target").Where("INSTR(target, ?) > 0", models.JSON(key))
	type sighting struct{ userID, value string }
	seen := map[sighting]bool{}
	counts := map[string]int{}
	return counts, eachRow(query, func(rows *sql.Rows) error {
		var userID string
		var target models.Object
		if err := rows.Scan(&userID, &target); err != nil || target[key] == nil {
			return err
		}
		if userIDs == nil {
			userID = ""
		}
		if next := (sighting{userID, models.JSON(target[key])}); !seen[next] {
			seen[next] = true
			counts[userID]++
		}
		return nil
	})
}
