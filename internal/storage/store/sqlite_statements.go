package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"strings"

	"modernc.org/sqlite"
)

// Parsing a statement costs SQLite more than running most of them.
const keptStatements = 64

func openSQLitePool(address string) (*sql.DB, error) {
	connector, err := sqlite.NewConnector(address)
	if err != nil {
		return nil, err
	}
	return sql.OpenDB(preparingConnector{connector}), nil
}

type preparingConnector struct{ driver.Connector }

type sqliteConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.SessionResetter
	driver.Validator
}

type sqliteStatement interface {
	driver.Stmt
	driver.StmtExecContext
	driver.StmtQueryContext
}

func (c preparingConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	full, ok := conn.(sqliteConn)
	if !ok {
		return nil, errors.Join(errors.New("the SQLite driver lacks a method that the store needs"), conn.Close())
	}
	return &preparingConn{sqliteConn: full, statements: map[string]sqliteStatement{}}, nil
}

// preparingConn keeps its statements prepared. The store reads a query's rows to
// the end before it runs another on the same connection, so none is in use twice.
type preparingConn struct {
	sqliteConn
	statements map[string]sqliteStatement
}

func (c *preparingConn) statement(ctx context.Context, query string) (sqliteStatement, error) {
	if kept := c.statements[query]; kept != nil {
		return kept, nil
	}
	// SQLite runs many pragmas when it prepares them. ErrSkip has database/sql
	// prepare these afresh, and close them after use.
	if strings.HasPrefix(query, "PRAGMA") {
		return nil, driver.ErrSkip
	}
	prepared, err := c.PrepareContext(ctx, query)
	if err != nil {
		return nil, err
	}
	full, ok := prepared.(sqliteStatement)
	if !ok {
		return nil, errors.Join(errors.New("the SQLite driver lacks a method that the store needs"), prepared.Close())
	}
	// Any one will do: a statement in frequent use is soon back.
	for old, statement := range c.statements {
		if len(c.statements) < keptStatements {
			break
		}
		_ = statement.Close()
		delete(c.statements, old)
	}
	c.statements[query] = full
	return full, nil
}

func (c *preparingConn) ExecContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Result, error) {
	statement, err := c.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.ExecContext(ctx, args)
}

func (c *preparingConn) QueryContext(ctx context.Context, query string, args []driver.NamedValue) (driver.Rows, error) {
	statement, err := c.statement(ctx, query)
	if err != nil {
		return nil, err
	}
	return statement.QueryContext(ctx, args)
}

func (c *preparingConn) Close() error {
	for _, statement := range c.statements {
		_ = statement.Close()
	}
	return c.sqliteConn.Close()
}
