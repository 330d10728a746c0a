//go:build unix

package faults

import (
	"fmt"
	"net/http"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
)

const plainConnections = "SELECT COUNT(*) FROM information_schema.processlist WHERE user = 'plain'"

// crowdOut has the host refuse the node's new connections, and ends its open ones.
func crowdOut(t *testing.T, host *testenv.MariaDB, db testenv.Database) (mend func()) {
	t.Helper()
	const least = 10
	// A privileged session is let in past the limit, but only one.
	crowd := at(db, host.Host()).Open(t)
	operator, err := crowd.Conn(t.Context())
	check(t, err)
	execute := func(statement string) {
		_, err := operator.ExecContext(t.Context(), statement)
		check(t, err)
	}
	for range least {
		idle, err := crowd.Conn(t.Context())
		check(t, err)
		t.Cleanup(func() { _ = idle.Close() })
	}
	execute(fmt.Sprint("SET GLOBAL max_connections = ", least))
	execute("KILL USER plain")
	return func() {
		execute("SET GLOBAL max_connections = 1000")
		check(t, operator.Close())
	}
}

// stayOnAFullHost checks that a node waits for its first host, though the second is free.
func stayOnAFullHost(t *testing.T, db testenv.Database, first, second *testenv.MariaDB) (testenv.Database, caller) {
	t.Helper()
	plain := withPlainAccount(t, first, db)
	other := testenv.StartProxy(t, second.Host())
	listed := at(plain, first.Host(), other.Host())
	admin := serve(t, listed).signIn("admin")

	mend := crowdOut(t, first, db)
	admin.node.awaitReadiness(http.StatusServiceUnavailable)
	atOnce(8, func(int) *answer { return admin.try(me, nil) }).wantOnly(t, unavailable)
	expect.Contains(t, refusal(t, listed, "migrate"), "Too many connections")
	mend()
	admin.node.awaitReadiness(http.StatusOK)
	admin.must(me, nil)
	expect.Equal(t, "connections to the second host", other.Accepted(), 0)
	return listed, admin
}

func TestAReplicaInTheListIsNeverUsed(t *testing.T) {
	t.Parallel()
	primary, replica := testenv.StartReplicaPair(t)
	// MariaDB's default, so nothing gives it away.
	replica.Exec(t, "SET GLOBAL read_only = OFF")
	listed, admin := stayOnAFullHost(t, primary.NewDatabase(t), primary, replica)
	replica.CatchUpWith(t, primary)

	primary.Kill()
	admin.node.awaitReadiness(http.StatusServiceUnavailable)
	atOnce(8, func(int) *answer { return admin.try(me, nil) }).wantOnly(t, unavailable)
	expect.Contains(t, refusal(t, listed, "migrate"), "not a member of a Galera cluster")
	primary.Restart(t)
	admin.node.awaitReadiness(http.StatusOK)
	admin.must(me, nil)
}

func TestAnAccountsLimitsAreAnOutage(t *testing.T) {
	t.Parallel()
	mysql := testenv.StartMariaDB(t)
	admin := serve(t, withPlainAccount(t, mysql, mysql.NewDatabase(t))).signIn("admin")
	for cause, mend := range map[string]string{
		"WITH MAX_QUERIES_PER_HOUR 1": "WITH MAX_QUERIES_PER_HOUR 0",
		"ACCOUNT LOCK":                "ACCOUNT UNLOCK",
	} {
		mysql.Exec(t, "ALTER USER plain@'127.0.0.1' "+cause)
		mysql.Exec(t, "KILL USER plain")
		admin.node.awaitReadiness(http.StatusServiceUnavailable)
		atOnce(8, func(int) *answer { return admin.try(me, nil) }).wantOnly(t, unavailable)
		mysql.Exec(t, "ALTER USER plain@'127.0.0.1' "+mend)
		mysql.Exec(t, "FLUSH PRIVILEGES")
		admin.node.awaitReadiness(http.StatusOK)
	}
}

func fillADatabaseNode(t *testing.T, c cluster, admins []caller) {
	// Their connections would be refused too.
	for _, admin := range admins {
		admin.node.kill()
	}
	stayOnAFullHost(t, c.db, c.galera[0], c.galera[1])
}

// awaitMove waits until the plain account's node has left one host for another.
func awaitMove(t *testing.T, admin caller, to *testenv.MariaDB, others ...*testenv.MariaDB) {
	t.Helper()
	eventually(t, "a write", func() bool {
		return admin.try(updateUser, vars{"id": admin.id, "input": vars{"alias": "moved"}}).outcome() == succeeded
	})
	admin.node.awaitReadiness(http.StatusOK)
	for _, other := range others {
		eventually(t, "the node to leave "+other.Host(), func() bool { return other.Value(t, plainConnections) == "0" })
	}
	if to.Value(t, plainConnections) == "0" {
		t.Error("the node is not on the host that is fit")
	}
}

func offerUnfitHosts(t *testing.T, c cluster, _ []caller) {
	db := withPlainAccount(t, c.galera[0], c.db)
	alone, foreign, desynced := testenv.StartMariaDB(t), testenv.StartGalera(t, 1)[0], c.galera[1]
	admitTo(t, alone, db)
	admitTo(t, foreign, db)
	desynced.Exec(t, "SET GLOBAL wsrep_desync = ON")
	defer desynced.Exec(t, "SET GLOBAL wsrep_desync = OFF")

	first := testenv.StartProxy(t, c.galera[0].Host())
	admin := serve(t, at(db, first.Host(), alone.Host(), foreign.Host(), desynced.Host(), c.galera[2].Host())).signIn("admin")
	first.Close()
	awaitMove(t, admin, c.galera[2], alone, foreign, desynced)
}

func makeADatabaseNodeReadOnly(t *testing.T, c cluster, _ []caller) {
	db := withPlainAccount(t, c.galera[0], c.db)
	admin := serve(t, at(db, c.galera[0].Host(), c.galera[1].Host(), c.galera[2].Host())).signIn("admin")
	for _, host := range []*testenv.MariaDB{c.galera[1], c.galera[0]} {
		host.Exec(t, "SET GLOBAL read_only = ON")
		defer host.Exec(t, "SET GLOBAL read_only = OFF")
	}
	awaitMove(t, admin, c.galera[2], c.galera[0], c.galera[1])
}
