package store

import (
	"cmp"
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
)

// driverConn has every method of the driver's connections that database/sql looks for.
type driverConn interface {
	driver.Conn
	driver.ConnBeginTx
	driver.ConnPrepareContext
	driver.ExecerContext
	driver.QueryerContext
	driver.NamedValueChecker
	driver.Pinger
	driver.SessionResetter
	driver.Validator
}

// mysqlConn is a prepared connection.
type mysqlConn struct {
	driverConn
	host *mysqlHost
	// state is the server's, when the connection was made.
	state      serverState
	generation int64
	// privileged marks an account that read_only may not stop.
	privileged bool
}

func (c *mysqlConn) isRetired() bool { return c.generation != c.host.generation.Load() }

// IsValid is asked as the connection returns to its pool.
func (c *mysqlConn) IsValid() bool { return !c.isRetired() && c.driverConn.IsValid() }

// ResetSession is asked as the connection leaves its pool.
func (c *mysqlConn) ResetSession(ctx context.Context) error {
	if c.isRetired() {
		return driver.ErrBadConn
	}
	return c.driverConn.ResetSession(ctx)
}

// ExecContext keeps the statements that have no COMMIT to stop them, such as a
// migration's, off a read-only server.
func (c *mysqlConn) ExecContext(ctx context.Context, statement string, args []driver.NamedValue) (driver.Result, error) {
	if c.state.readOnly {
		if err := c.obeyReadOnly(ctx); err != nil {
			return nil, err
		}
	}
	return c.driverConn.ExecContext(ctx, statement, args)
}

// obeyReadOnly refuses what the server would let a privileged account do: write
// to an old primary, where the change would be acknowledged and then lost.
func (c *mysqlConn) obeyReadOnly(ctx context.Context) error {
	if !c.privileged {
		return nil
	}
	rows, err := c.query(ctx, "SELECT @@global.read_only")
	if err == nil && len(rows) > 0 && isOn(rows[0][0]) {
		return errReadOnly
	}
	return err
}

// exec runs a statement that sets up the session or ends a transaction.
func (c *mysqlConn) exec(ctx context.Context, statement string) error {
	_, err := c.driverConn.ExecContext(ctx, statement, nil)
	return err
}

// query returns a statement's rows as text.
func (c *mysqlConn) query(ctx context.Context, statement string) ([][]string, error) {
	rows, err := c.QueryContext(ctx, statement, nil)
	if err != nil {
		return nil, err
	}
	var all [][]string
	values := make([]driver.Value, len(rows.Columns()))
	for {
		if err := rows.Next(values); errors.Is(err, io.EOF) {
			return all, rows.Close()
		} else if err != nil {
			return nil, errors.Join(err, rows.Close())
		}
		row := make([]string, len(values))
		for i, value := range values {
			if text, ok := value.([]byte); ok {
				value = string(text)
			}
			row[i] = fmt.Sprint(value)
		}
		all = append(all, row)
	}
}

func (c *mysqlConn) BeginTx(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	if _, err := c.driverConn.BeginTx(ctx, options); err != nil {
		return nil, err
	}
	return &mysqlTx{ctx: ctx, conn: c, writes: !options.ReadOnly}, nil
}

// mysqlTx ends a transaction under its context. The driver's own COMMIT and
// ROLLBACK have none, and wait for ever on a server whose disk is full.
type mysqlTx struct {
	ctx    context.Context
	conn   *mysqlConn
	writes bool
}

func (tx *mysqlTx) Commit() error {
	if tx.writes {
		if err := tx.conn.obeyReadOnly(tx.ctx); err != nil {
			_ = tx.Rollback()
			return err
		}
	}
	ctx, cancel := OutcomeContext(tx.ctx)
	defer cancel()
	err := tx.conn.exec(ctx, "COMMIT")
	if err == nil || isTransient(err) {
		return err
	}
	// The transaction may still be open, so the connection must not be used again.
	_ = tx.conn.Close()
	if isReadOnly(err) || !tx.writes {
		return err
	}
	return Unconfirmed(cmp.Or(context.Cause(tx.ctx), err))
}

func (tx *mysqlTx) Rollback() error {
	err := tx.conn.exec(tx.ctx, "ROLLBACK")
	if err != nil {
		// The server rolls back what a closed connection leaves.
		_ = tx.conn.Close()
	}
	return err
}
