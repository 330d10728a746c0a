package testenv

import (
	"fmt"
	"testing"
)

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
