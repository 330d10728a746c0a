//go:build unix

package faults

import (
	"net/http"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
)

// replicated is a database on a primary and its replica, behind one name.
type replicated struct {
	old, next *testenv.MariaDB
	name      *testenv.Proxy
	// read_only does not stop the privileged account.
	plain, privileged testenv.Database
}

func startReplicated(t *testing.T) replicated {
	t.Helper()
	var r replicated
	r.old, r.next = testenv.StartReplicaPair(t)
	r.name = testenv.StartProxy(t, r.old.Host())
	r.privileged = at(r.old.NewDatabase(t), r.name.Host())
	r.plain = withPlainAccount(t, r.old, r.privileged)
	return r
}

// moveName promotes the replica, and returns a node that has only ever known it.
func (r replicated) moveName(t *testing.T) *node {
	t.Helper()
	r.next.CatchUpWith(t, r.old)
	r.next.Promote(t)
	r.name.PointAt(r.next.Host())
	return serve(t, at(r.plain, r.next.Host()))
}

// awaitRefusal waits until the caller's node has seen that the session is over.
func (c caller) awaitRefusal() {
	c.node.t.Helper()
	eventually(c.node.t, "the revoked token to be refused", func() bool { return c.try(me, nil).outcome() == "SESSION_ENDED" })
	// Enough at once to use every connection that the node may have kept.
	atOnce(32, func(int) *answer { return c.try(me, nil) }).wantOnly(c.node.t, "SESSION_ENDED")
}

func TestWritersFollowAManagedFailover(t *testing.T) {
	t.Parallel()
	r := startReplicated(t)
	admins := []caller{serve(t, r.privileged).signIn("admin"), serve(t, r.plain).signIn("admin")}
	var written ledger
	loads := written.writeOnEach(admins)

	r.old.Exec(t, "SET GLOBAL read_only = ON")
	for i, admin := range admins {
		// The new primary would never hear of it.
		admin.expect(unavailable, createUser, vars{"input": vars{"username": "lost"}})
		loads[i].await(t, unavailable, writersPerNode)
		admin.node.awaitReadiness(http.StatusServiceUnavailable)
	}
	r.moveName(t)
	for i, writers := range loads {
		writers.await(t, succeeded, 20)
		writers.finish(t, succeeded, unavailable)
		admins[i].node.awaitReadiness(http.StatusOK)
	}
	written.verify(t, r.plain)
}

func TestReadersFollowAManagedFailover(t *testing.T) {
	t.Parallel()
	for name, failOver := range map[string]func(*testing.T, replicated, []caller) *node{
		"read_only, then the name": func(t *testing.T, r replicated, readers []caller) *node {
			r.old.Exec(t, "SET GLOBAL read_only = ON")
			wantCalmReads(t, r.name, readers)
			return r.moveName(t)
		},
		"the name, then read_only": func(t *testing.T, r replicated, _ []caller) *node {
			fresh := r.moveName(t)
			r.old.Exec(t, "SET GLOBAL read_only = ON")
			return fresh
		},
		"the name, then silence": func(t *testing.T, r replicated, _ []caller) *node {
			fresh := r.moveName(t)
			r.old.Signal(t, syscall.SIGSTOP)
			return fresh
		},
		"innodb_read_only, as on Aurora": func(t *testing.T, r replicated, readers []caller) *node {
			r.next.CatchUpWith(t, r.old)
			r.old.Stop(t)
			r.old.Restart(t, "--innodb-read-only")
			for _, reader := range readers {
				eventually(t, "reads", func() bool { return reader.try(me, nil).outcome() == succeeded })
				reader.expect(unavailable, createUser, vars{"input": vars{"username": "lost"}})
			}
			return r.moveName(t)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			r := startReplicated(t)
			session := serve(t, r.plain).signIn("admin")
			readers := []caller{session, session.on(serve(t, r.privileged))}
			for _, reader := range readers {
				reader.must(me, nil)
			}
			session.on(failOver(t, r, readers)).must(`mutation { logout }`, nil)
			for _, reader := range readers {
				reader.awaitRefusal()
				reader.node.awaitReadiness(http.StatusOK)
			}
		})
	}
}

func TestAReadOnlyServerIsReadButNotMigrated(t *testing.T) {
	t.Parallel()
	mysql := testenv.StartMariaDB(t)
	used, empty := mysql.NewDatabase(t), mysql.NewDatabase(t)
	session := serve(t, used).signIn("admin")
	mysql.Exec(t, "SET GLOBAL read_only = ON")

	session.on(serve(t, used)).must(me, nil)
	run(t, used, "backup", filepath.Join(t.TempDir(), "backup"))
	expect.Contains(t, refusal(t, empty, "migrate"), "read-only")
	expect.Equal(t, "tables made", count(t, empty.Open(t), mysqlTables), 0)
}

// wantCalmReads checks that nodes on a read-only host go on reading, and do not
// reconnect for each request, even among refused writes.
func wantCalmReads(t *testing.T, name *testenv.Proxy, readers []caller) {
	t.Helper()
	for _, reader := range readers {
		reader.node.awaitReadiness(http.StatusServiceUnavailable)
	}
	began, before := time.Now(), name.Accepted()
	for range 100 {
		for _, reader := range readers {
			reader.must(me, nil)
			reader.expect(unavailable, createUser, vars{"input": vars{"username": "lost"}})
		}
	}
	// In a second a node may renew its host check's connection, and a few in its pools.
	allowed := len(readers) * 5 * (1 + int(time.Since(began).Seconds()))
	if made := name.Accepted() - before; made > allowed {
		t.Errorf("%d new connections, want at most %d", made, allowed)
	}
}
