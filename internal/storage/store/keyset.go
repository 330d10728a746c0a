package store

import (
	"cmp"
	"encoding/json"
	"strings"
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"github.com/roster/roster/models"
)

// sortColumn is a column that rows of type R can be paged by.
type sortColumn[R any] struct {
	name     string
	nullable bool
	value    func(*R) any
	parse    func(json.RawMessage) (any, error)
}

func sortBy[R, V any](name string, value func(*R) V) sortColumn[R] {
	_, nullable := any(*new(V)).(*time.Time)
	return sortColumn[R]{
		name:     name,
		nullable: nullable,
		value:    func(row *R) any { return value(row) },
		parse: func(raw json.RawMessage) (any, error) {
			var parsed V
			err := json.Unmarshal(raw, &parsed)
			var at time.Time
			if _, isText := any(parsed).(string); !isText && json.Unmarshal(raw, &at) == nil && string(raw) != "null" && !models.IsStorable(at) {
				return nil, models.ErrBadCursor
			}
			return parsed, err
		},
	}
}

// keyset orders rows by a column and then, unless that is unique, by id.
type keyset[R any] struct {
	column     sortColumn[R]
	descending bool
	// id is nil for a unique column.
	id func(*R) string
}

type position struct {
	Order string          `json:"o"`
	Value json.RawMessage `json:"v"`
	ID    string          `json:"i,omitempty"`
}

func (k keyset[R]) order() string {
	direction := ""
	if k.descending {
		direction = " DESC"
	}
	if k.id == nil {
		return k.column.name + direction
	}
	return k.column.name + direction + ", id" + direction
}

func (k keyset[R]) cursor(row *R) string {
	at := position{Order: k.order(), Value: json.RawMessage(models.JSON(k.column.value(row)))}
	if k.id != nil {
		at.ID = k.id(row)
	}
	return models.EncodeCursor(at)
}

// compare orders two rows as the database does. The column must not be nullable.
func (k keyset[R]) compare(a, b *R) int {
	order := compareValues(k.column.value(a), k.column.value(b))
	if order == 0 && k.id != nil {
		order = strings.Compare(k.id(a), k.id(b))
	}
	if k.descending {
		return -order
	}
	return order
}

func compareValues(a, b any) int {
	switch a := a.(type) {
	case int:
		return cmp.Compare(a, b.(int))
	case time.Time:
		return a.Compare(b.(time.Time))
	default:
		return strings.Compare(a.(string), b.(string))
	}
}

// rangesBeyond splits what lies above a cursor, or else below it, into consecutive index
// ranges. No single condition lets both engines seek, nor covers NULL, which sorts lowest.
func (k keyset[R]) rangesBeyond(cursor *string, below bool) ([]clause.Expr, error) {
	if cursor == nil {
		return nil, nil
	}
	var at position
	if !models.DecodeCursor(*cursor, &at) || at.Order != k.order() {
		return nil, models.ErrBadCursor
	}
	value, err := k.column.parse(at.Value)
	if err != nil {
		return nil, models.ErrBadCursor
	}
	name, beyond := k.column.name, " > ?"
	if below {
		beyond = " < ?"
	}

	var ranges []clause.Expr
	if k.column.nullable && string(at.Value) == "null" {
		ranges = append(ranges, gorm.Expr(name+" IS NULL AND id"+beyond, at.ID))
		if !below {
			ranges = append(ranges, gorm.Expr(name+" IS NOT NULL"))
		}
		return ranges, nil
	}
	if k.id != nil {
		ranges = append(ranges, gorm.Expr(name+" = ? AND id"+beyond, value, at.ID))
	}
	ranges = append(ranges, gorm.Expr(name+beyond, value))
	if k.column.nullable && below {
		ranges = append(ranges, gorm.Expr(name+" IS NULL"))
	}
	return ranges, nil
}
