package store

import (
	"context"
	"database/sql"
	"errors"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func connectionID(t *testing.T, queryRow func(context.Context, string, ...any) *sql.Row) (id int) {
	t.Helper()
	check(t, queryRow(t.Context(), "SELECT CONNECTION_ID()").Scan(&id))
	return id
}

func TestConnectionsHaveALifetimeThatCutsNoWorkShort(t *testing.T) {
	t.Parallel()
	configs, err := parseMySQL(testenv.NewDatabase(t, testenv.MySQL).URL, "")
	check(t, err)
	hosts, err := startFailover(t.Context(), configs, time.Millisecond)
	check(t, err)
	pool := sql.OpenDB(hosts)
	defer pool.Close()
	long, err := pool.BeginTx(t.Context(), nil)
	check(t, err)
	first, deadline := connectionID(t, pool.QueryRowContext), time.Now().Add(time.Minute)
	for connectionID(t, pool.QueryRowContext) == first {
		if time.Now().After(deadline) {
			t.Fatal("a busy connection was never replaced")
		}
		time.Sleep(20 * time.Millisecond)
	}
	if err := long.Commit(); err != nil {
		t.Errorf("the transaction that outlived its connection's lifetime: %v", err)
	}
}

func TestARefusedWriteDropsEveryConnection(t *testing.T) {
	t.Parallel()
	s := open(t, testenv.NewDatabase(t, testenv.MySQL))
	reader := s.reader.ConnPool.QueryRowContext
	before := connectionID(t, reader)
	// The host check sees nothing wrong, as behind a proxy that it passes by.
	err := s.Transact(t.Context(), func(tx Tx) error { return tx.db.Exec("SIGNAL SQLSTATE 'HY000' SET MYSQL_ERRNO = 1290").Error })
	if !models.HasCode(err, models.CodeUnavailable) {
		t.Fatalf("the write: %v", err)
	}
	if connectionID(t, reader) == before {
		t.Error("the readers kept their connection")
	}
}

func TestACommitOnALostConnectionIsUnconfirmed(t *testing.T) {
	t.Parallel()
	location := testenv.NewDatabase(t, testenv.MySQL).URL
	address, err := url.Parse(location)
	check(t, err)
	proxy := testenv.StartProxy(t, address.Host)
	s := open(t, testenv.Database{URL: strings.Replace(location, address.Host, proxy.Host(), 1)})
	conn, err := s.hosts.connect(t.Context())
	check(t, err)
	proxy.Close()
	conn.privileged = false
	err = (&mysqlTx{ctx: t.Context(), conn: conn, writes: true}).Commit()
	if !errors.Is(err, ErrUnconfirmed) || !models.HasCode(err, models.CodeUnavailable) || conn.IsValid() {
		t.Errorf("error %v; the connection is still valid: %t", err, conn.IsValid())
	}
}
