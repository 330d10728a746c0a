package testenv

import (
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
