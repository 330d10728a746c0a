package store

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"slices"
	"time"

	"github.com/go-sql-driver/mysql"
	"gorm.io/gorm"
	"modernc.org/sqlite"
	sqlitecode "modernc.org/sqlite/lib"

	"github.com/roster/roster/models"
)

const (
	mysqlDuplicateKey = 1062
	mysqlNoParentRow  = 1452

	reasonUnavailable = "DATABASE_UNAVAILABLE"
)

var (
	errNoConnection = errors.New("cannot connect")
	errNotReady     = errors.New("this Galera node is not ready")
	errReadOnly     = errors.New("the server is read-only")
)

var (
	// The server has surely rolled these back.
	mysqlTransient = []uint16{
		1020, // the row changed since the snapshot
		1213, // deadlock, or a conflict with another Galera node
		3101, // a conflict with another member of a replication group
	}
	mysqlDown = []uint16{
		1047, // a Galera node that is not ready
		1053, // shutting down
		1927, // connection killed, on MariaDB
		3169, // connection killed, on MySQL
	}
	mysqlOutage = []uint16{
		1040, // too many connections
		1180, // the commit failed, as when a node loses its cluster
		1203, // too many connections for the user
		1205, // lock wait time-out
		1226, // the account has reached one of its limits
		1317, // query interrupted
		1969, // the server's limit on a statement's time, on MariaDB
		3024, // the same, on MySQL
		4031, // disconnected for being idle
	}
	mysqlReadOnly = []uint16{
		1036, // innodb_read_only, on MariaDB
		1290, // read_only or super_read_only
		1792, // transactions are read-only by default
		1836, // read-only mode
		1874, // innodb_read_only, on MySQL
	}
	mysqlUnwritable = []uint16{
		3,    // a temporary file cannot be written
		1021, // disk full
		1026, // a file, such as the binary log, cannot be written
		1114, // table full
		1598, // the binary log cannot be used
		3100, // replication refused the commit, as when a member loses its group
	}
	sqliteOutage     = []int{sqlitecode.SQLITE_BUSY, sqlitecode.SQLITE_LOCKED, sqlitecode.SQLITE_CANTOPEN, sqlitecode.SQLITE_INTERRUPT}
	sqliteUnwritable = []int{sqlitecode.SQLITE_FULL, sqlitecode.SQLITE_IOERR, sqlitecode.SQLITE_READONLY}
	connectionLost   = []error{driver.ErrBadConn, mysql.ErrInvalidConn, sql.ErrConnDone, sql.ErrTxDone, io.EOF, io.ErrUnexpectedEOF, context.DeadlineExceeded, errNotReady, errOtherCluster}
)

// translating makes GORM report every outage as UNAVAILABLE.
type translating struct{ gorm.Dialector }

func (translating) Translate(err error) error {
	if isOutage(err) && !models.HasCode(err, models.CodeUnavailable) {
		return models.Unavailable(reasonUnavailable, "The database", err)
	}
	return err
}

func isOutage(err error) bool {
	return isDown(err) || isTransient(err) || isUnwritable(err) ||
		errors.Is(err, errNoConnection) ||
		slices.Contains(mysqlOutage, mysqlNumber(err)) ||
		slices.Contains(sqliteOutage, sqliteCode(err)&0xff)
}

// isDown tells of a host that is gone, silent or out of its cluster. One that
// refuses, as for too many connections or a wrong password, is up.
func isDown(err error) bool {
	_, network := errors.AsType[net.Error](err)
	return network || slices.Contains(mysqlDown, mysqlNumber(err)) ||
		slices.ContainsFunc(connectionLost, func(lost error) bool { return errors.Is(err, lost) })
}

// isUnwritable tells of a database that may still be read.
func isUnwritable(err error) bool {
	return isReadOnly(err) ||
		slices.Contains(mysqlUnwritable, mysqlNumber(err)) ||
		slices.Contains(sqliteUnwritable, sqliteCode(err)&0xff)
}

func isReadOnly(err error) bool {
	return slices.Contains(mysqlReadOnly, mysqlNumber(err)) || errors.Is(err, errReadOnly)
}

func isTransient(err error) bool { return slices.Contains(mysqlTransient, mysqlNumber(err)) }

// onDuplicate replaces the breach of a unique key with what it means.
func onDuplicate(err, meaning error) error {
	code := sqliteCode(err)
	if mysqlNumber(err) == mysqlDuplicateKey || code == sqlitecode.SQLITE_CONSTRAINT_UNIQUE || code == sqlitecode.SQLITE_CONSTRAINT_PRIMARYKEY {
		return meaning
	}
	return err
}

// onOrphan replaces the breach of a foreign key with what it means.
func onOrphan(err, meaning error) error {
	if mysqlNumber(err) == mysqlNoParentRow || sqliteCode(err) == sqlitecode.SQLITE_CONSTRAINT_FOREIGNKEY {
		return meaning
	}
	return err
}

func mysqlNumber(err error) uint16 {
	if refusal, ok := errors.AsType[*mysql.MySQLError](err); ok {
		return refusal.Number
	}
	return 0
}

func sqliteCode(err error) int {
	if refusal, ok := errors.AsType[*sqlite.Error](err); ok {
		return refusal.Code()
	}
	return 0
}

// outcomeGrace is how long a commit is awaited after its context is cancelled.
const outcomeGrace = 5 * time.Second

// ErrUnconfirmed is in the error of a write that may or may not have committed.
var ErrUnconfirmed = errors.New("the commit was not confirmed")

// Unconfirmed is the error for a write whose outcome is unknown.
func Unconfirmed(cause error) error {
	return &models.Error{
		Code:    models.CodeUnavailable,
		Reason:  reasonUnavailable,
		Message: "The database did not confirm the change, which may have been saved. Check before you try again.",
		Cause:   fmt.Errorf("%w: %w", ErrUnconfirmed, cause),
	}
}

// OutcomeContext is for waiting on a commit. It ends with the parent's deadline,
// but outlasts a cancellation for a while, so that an interrupted command can
// still say what it wrote.
func OutcomeContext(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(context.WithoutCancel(parent))
	stop := context.AfterFunc(parent, func() {
		defer cancel()
		if timedOut(parent) {
			return
		}
		select {
		case <-time.After(outcomeGrace):
		case <-ctx.Done():
		}
	})
	return ctx, func() {
		stop()
		cancel()
	}
}

func timedOut(ctx context.Context) bool {
	return errors.Is(context.Cause(ctx), context.DeadlineExceeded)
}
