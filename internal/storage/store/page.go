package store

import (
	"context"
	"slices"

	"gorm.io/gorm/clause"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// listing says how to page rows of type R, and turn them into records of type N.
type listing[R, N any] struct {
	keyset[R]
	columns string
	open    func(*R) *N
	// link, unless nil, is called with each record and the one after it, which may
	// be the first of the next page.
	link func(record, next *N)
}

// wholeRows lists rows that are used just as GORM reads them.
func wholeRows[R any](order keyset[R]) listing[R, R] {
	return listing[R, R]{keyset: order, columns: "*", open: func(row *R) *R { return row }}
}

// fetched is a row with the record that was made of it.
type fetched[R, N any] struct {
	row    *R
	record *N
}

// fetch shows the context's meter each record before the next one is made.
func fetch[R, N any](query *gorm.DB, open func(*R) *N) ([]fetched[R, N], error) {
	rows, err := all[*R](query)
	found := make([]fetched[R, N], len(rows))
	meter := models.MeterFrom(query.Statement.Context)
	for i, row := range rows {
		found[i] = fetched[R, N]{row, open(row)}
		if err := meter(found[i].record); err != nil {
			return nil, err
		}
	}
	return found, err
}

func recordsOf[R, N any](found []fetched[R, N]) []*N {
	records := make([]*N, len(found))
	for i := range found {
		records[i] = found[i].record
	}
	return records
}

// page reads one page of the rows that match.
func (l listing[R, N]) page(matching *gorm.DB, request models.PageRequest) (*models.Page[*N], error) {
	matching = matching.Session(&gorm.Session{})
	parts, err := l.parts(matching.Select(l.columns), request)
	if err != nil {
		return nil, err
	}
	var found []fetched[R, N]
	for _, part := range parts {
		more, err := fetch(part.Limit(request.First+1-len(found)), l.open)
		if err != nil {
			return nil, err
		}
		found = append(found, more...)
		if len(found) > request.First {
			break
		}
	}
	return l.newPage(found, request, func(ctx context.Context) (int, error) { return count(matching.WithContext(ctx)) }), nil
}

// parts are the queries whose rows, one after another, a page is taken from.
func (k keyset[R]) parts(query *gorm.DB, request models.PageRequest) ([]*gorm.DB, error) {
	if err := request.Check().Err(); err != nil {
		return nil, err
	}
	// The walk starts at one cursor and stops at the other.
	start, err := k.rangesBeyond(request.After, k.descending)
	if err != nil {
		return nil, err
	}
	stop, err := k.rangesBeyond(request.Before, !k.descending)
	if err != nil {
		return nil, errBadBefore
	}
	walk := k
	if request.FromEnd {
		start, stop = stop, start
		walk.descending = !k.descending
	}
	query = query.Order(walk.order()).Offset(request.Skip())
	if stop != nil {
		query = query.Where(anyOf(stop))
	}
	query = query.Session(&gorm.Session{})
	if start == nil {
		return []*gorm.DB{query}, nil
	}
	parts := make([]*gorm.DB, len(start))
	for i, within := range start {
		parts[i] = query.Where(within)
	}
	return parts, nil
}

var errBadBefore = models.Invalid("before", "format", "must be a cursor from this list, in this order")

func anyOf(conditions []clause.Expr) clause.Expr {
	joined := conditions[0]
	for _, condition := range conditions[1:] {
		joined = gorm.Expr("((?) OR (?))", joined, condition)
	}
	return joined
}

// newPage takes the rows as they were walked: one more than was asked for, if the list has it.
func (l listing[R, N]) newPage(found []fetched[R, N], request models.PageRequest, count func(context.Context) (int, error)) *models.Page[*N] {
	for i := 1; i < len(found) && l.link != nil; i++ {
		l.link(found[i-1].record, found[i].record)
	}
	page := models.NewPage(recordsOf(found), request)
	if request.FromEnd {
		page.HasPrevious = page.HasNext
		page.HasNext = request.Before != nil
		slices.Reverse(page.Nodes)
		slices.Reverse(found[:len(page.Nodes)])
	}
	page.Cursor = func(i int) string { return l.cursor(found[i].row) }
	page.Count = count
	if isWholeList(page) && request.After == nil && request.Before == nil {
		page.Count = func(context.Context) (int, error) { return len(page.Nodes), nil }
	}
	return page
}

func isWholeList[N any](page *models.Page[N]) bool { return !page.HasNext && !page.HasPrevious }
