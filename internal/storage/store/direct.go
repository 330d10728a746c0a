package store

import (
	"database/sql"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"
)

// The few statements that nearly every request runs are written out, since
// building one costs GORM as much as the database takes to answer it.

func selectAll[T any](r Reader, scan func(*sql.Rows, *T) error, statement string, args ...any) ([]*T, error) {
	r.counted()
	return scanAll(scan, func() (*sql.Rows, error) {
		rows, err := r.db.Statement.ConnPool.QueryContext(r.db.Statement.Context, statement, args...)
		return rows, translating{}.Translate(err)
	})
}

func (tx Tx) exec(statement string, args ...any) error {
	tx.counted()
	_, err := tx.db.Statement.ConnPool.ExecContext(tx.db.Statement.Context, statement, args...)
	return translating{}.Translate(err)
}

func (r Reader) counted() { r.db.Logger.Trace(r.db.Statement.Context, time.Time{}, nil, nil) }

func scanAll[T any](scan func(*sql.Rows, *T) error, query func() (*sql.Rows, error)) (all []*T, _ error) {
	rows, err := query()
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	for rows.Next() {
		row := new(T)
		if err := scan(rows, row); err != nil {
			return nil, translating{}.Translate(err)
		}
		all = append(all, row)
	}
	// Galera can send the rows and then say that it has undone the transaction.
	if err := rows.Err(); err != nil {
		return nil, translating{}.Translate(err)
	}
	return all, nil
}

// fetching returns a function that reads, with scan, a query that GORM has built.
func fetching[T any](scan func(*sql.Rows, *T) error) func(*gorm.DB) ([]*T, error) {
	return func(query *gorm.DB) ([]*T, error) { return scanAll(scan, query.Rows) }
}

// insertValues inserts rows as they are. The names must be known to be safe.
func (tx Tx) insertValues(table string, columns []string, rows ...[]any) error {
	for batch := range slices.Chunk(rows, batchRows) {
		tuple := "(" + strings.Repeat("?,", len(columns)-1) + "?)"
		statement := "INSERT INTO `" + table + "` (`" + strings.Join(columns, "`,`") + "`) VALUES " + strings.Repeat(tuple+",", len(batch)-1) + tuple
		if err := tx.exec(statement, slices.Concat(batch...)...); err != nil {
			return err
		}
	}
	return nil
}
