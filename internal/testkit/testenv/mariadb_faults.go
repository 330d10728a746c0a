package testenv

import (
	"fmt"
	"os"
	"syscall"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
)

// Commits reach the operating system, which is enough to outlast a kill.
const survivesKill = "--innodb-flush-log-at-trx-commit=1"

// StartMariaDB starts a server for this test alone, which may break it.
func StartMariaDB(t testing.TB, options ...string) *MariaDB {
	t.Helper()
	server, err := startMariaDB(Tool(t, "mariadbd"), append([]string{survivesKill}, options...)...)
	expect.NoError(t, err)
	t.Cleanup(server.stop)
	return server
}

// NewDatabase returns an empty database, which goes with the server.
func (m *MariaDB) NewDatabase(t testing.TB) Database {
	t.Helper()
	address := *m.address
	address.Path = "/" + createDatabaseOn(t, m.address)
	return Database{Engine: MySQL, URL: address.String(), DataDir: t.TempDir()}
}

// Host is the server's address and port.
func (m *MariaDB) Host() string { return m.address.Host }

// Exec runs a statement with every privilege.
func (m *MariaDB) Exec(t testing.TB, statement string) {
	t.Helper()
	if err := execOnServer(m.address, statement); err != nil {
		t.Fatalf("%s: %v", statement, err)
	}
}

// Value runs a query for one value with every privilege.
func (m *MariaDB) Value(t testing.TB, query string) (value string) {
	t.Helper()
	handle, err := openMySQL(m.address)
	expect.NoError(t, err)
	defer handle.Close()
	if err := handle.QueryRowContext(t.Context(), query).Scan(&value); err != nil {
		t.Fatalf("%s: %v", query, err)
	}
	return value
}

// Signal sends the server a signal.
func (m *MariaDB) Signal(t testing.TB, signal os.Signal) {
	t.Helper()
	expect.NoError(t, m.process.cmd.Process.Signal(signal))
}

// Kill ends the server without warning.
func (m *MariaDB) Kill() { m.process.Kill() }

// Stop shuts the server down in good order.
func (m *MariaDB) Stop(t testing.TB) {
	t.Helper()
	m.Signal(t, syscall.SIGTERM)
	select {
	case <-m.process.exited:
	case <-time.After(time.Minute):
		t.Fatal("mariadbd did not stop in time")
	}
}

// Restart starts a server that has ended, on its old port and data.
func (m *MariaDB) Restart(t testing.TB, options ...string) {
	t.Helper()
	expect.NoError(t, m.launch(options...))
}

// StartReplicaPair starts a primary and a read-only asynchronous replica of it.
// The tests' account is the same on both.
func StartReplicaPair(t testing.TB) (primary, replica *MariaDB) {
	t.Helper()
	primary = StartMariaDB(t, "--server-id=1", "--log-bin=binlog")
	replica = StartMariaDB(t, "--server-id=2", "--read-only")
	user := primary.account.Username()
	password, _ := primary.account.Password()
	replica.Exec(t, fmt.Sprintf("SET PASSWORD = PASSWORD('%s')", password))
	replica.address.User = primary.account
	replica.Exec(t, fmt.Sprintf("CHANGE MASTER TO MASTER_HOST = '127.0.0.1', MASTER_PORT = %s, MASTER_USER = '%s', MASTER_PASSWORD = '%s', MASTER_CONNECT_RETRY = 1",
		primary.address.Port(), user, password))
	replica.Exec(t, "START SLAVE")
	return primary, replica
}

// CatchUpWith waits until a replica has all that its primary has committed.
func (m *MariaDB) CatchUpWith(t testing.TB, primary *MariaDB) {
	t.Helper()
	position := primary.Value(t, "SELECT @@gtid_binlog_pos")
	if m.Value(t, "SELECT MASTER_GTID_WAIT('"+position+"', 60)") != "0" {
		t.Fatal("the replica did not catch up in time")
	}
}

// Promote makes a replica a primary.
func (m *MariaDB) Promote(t testing.TB) {
	t.Helper()
	m.Exec(t, "STOP SLAVE")
	m.Exec(t, "SET GLOBAL read_only = OFF")
}
