package store

import (
	"context"
	"database/sql"
	"fmt"
	"slices"
	"strings"
	"sync"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// maxUnion is the most SELECTs that SQLite joins in one statement.
const maxUnion = 500

// ownedRow is a row of a union, with the number of the owner whom it was read for.
type ownedRow[R any] struct {
	Row         R `gorm:"embedded"`
	OwnerNumber int
}

// pages reads the same page of each owner's rows, such as each user's sessions, in
// one statement. That is a union of the owners' own queries, so each seeks in its
// index. A window function would go through all the rows of every owner.
func (l listing[R, N]) pages(r Reader, owners []string, rowsOf func(Reader, string) *gorm.DB, request models.PageRequest) (map[string]*models.Page[*N], error) {
	if len(owners) == 1 {
		page, err := l.page(rowsOf(r, owners[0]), request)
		return map[string]*models.Page[*N]{owners[0]: page}, err
	}
	var queries []*gorm.DB
	for i, owner := range owners {
		parts, err := l.parts(rowsOf(r, owner).Select(numbered(l.columns, i)), request)
		if err != nil {
			return nil, err
		}
		for _, part := range parts {
			queries = append(queries, part.Limit(request.First+1))
		}
	}
	found := make([][]fetched[R, N], len(owners))
	meter := models.MeterFrom(r.Context())
	err := eachOfUnion(r, queries, func(owner int, row *R) error {
		record := l.open(row)
		found[owner] = append(found[owner], fetched[R, N]{row, record})
		return meter(record)
	})
	if err != nil {
		return nil, err
	}

	pages := make(map[string]*models.Page[*N], len(owners))
	totals := &sharedCount{reader: r, rowsOf: rowsOf}
	for i, owner := range owners {
		// SQL promises no order within a union.
		slices.SortFunc(found[i], func(a, b fetched[R, N]) int { return l.compare(a.row, b.row) })
		pages[owner] = l.newPage(found[i], request, func(ctx context.Context) (int, error) { return totals.of(ctx, owner) })
		if !isWholeList(pages[owner]) {
			totals.owners = append(totals.owners, owner)
		}
	}
	return pages, nil
}

// sharedCount counts the rows of all its owners when the first is asked about.
type sharedCount struct {
	reader Reader
	owners []string
	rowsOf func(Reader, string) *gorm.DB

	once   sync.Once
	counts map[string]int
	err    error
}

func (c *sharedCount) of(ctx context.Context, owner string) (int, error) {
	c.once.Do(func() { c.counts, c.err = countEach(Reader{c.reader.db.WithContext(ctx)}, c.owners, c.rowsOf) })
	return c.counts[owner], c.err
}

// countEach counts each owner's rows, in one statement. Given several kinds of row, it adds them up.
func countEach(r Reader, owners []string, kinds ...func(Reader, string) *gorm.DB) (map[string]int, error) {
	var queries []*gorm.DB
	for i, owner := range owners {
		for _, rowsOf := range kinds {
			queries = append(queries, rowsOf(r, owner).Select(numbered("COUNT(*) AS total", i)))
		}
	}
	type counted struct{ Total int }
	counts := make(map[string]int, len(owners))
	return counts, eachOfUnion(r, queries, func(owner int, row *counted) error {
		counts[owners[owner]] += row.Total
		return nil
	})
}

func numbered(columns string, owner int) string {
	return fmt.Sprintf("%s, %d AS owner_number", columns, owner)
}

// eachOfUnion visits the rows as they arrive, so that a meter can stop a large read.
func eachOfUnion[R any](r Reader, queries []*gorm.DB, visit func(owner int, row *R) error) error {
	// SQLite takes a LIMIT only in a subquery, for which MySQL would make a table.
	term := "(?)"
	if r.db.Name() == "sqlite" {
		term = "SELECT * FROM (?)"
	}
	for some := range slices.Chunk(queries, maxUnion) {
		terms := make([]string, len(some))
		values := make([]any, len(some))
		for i, query := range some {
			terms[i] = term
			values[i] = query
		}
		err := eachRow(r.db.Raw(strings.Join(terms, " UNION ALL "), values...), func(rows *sql.Rows) error {
			var owned ownedRow[R]
			if err := r.db.ScanRows(rows, &owned); err != nil {
				return err
			}
			return visit(owned.OwnerNumber, &owned.Row)
		})
		if err != nil {
			return err
		}
	}
	return nil
}
