//go:build unix

package faults

import (
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const clusterSize = 3

// cluster is a Roster node for each Galera node. Each lists every host, its own first.
type cluster struct {
	galera []*testenv.MariaDB
	db     testenv.Database
}

// through returns the database as reached through these Galera nodes, in order.
func (c cluster) through(indexes ...int) testenv.Database {
	var hosts []string
	for _, i := range indexes {
		hosts = append(hosts, c.galera[i%clusterSize].Host())
	}
	return at(c.db, hosts...)
}

// startRosters starts the nodes together on a new database, and returns its
// admin as a caller of each.
func startRosters(t *testing.T, galera []*testenv.MariaDB) (cluster, []caller) {
	t.Helper()
	c := cluster{galera, galera[0].NewDatabase(t)}
	starting := make([]*process, clusterSize)
	for i := range starting {
		eventually(t, "the new database", func() bool { return c.through(i).Open(t).PingContext(t.Context()) == nil })
	}
	for i := range starting {
		starting[i] = start(t, c.through(i, i+1, i+2), "--log-level=info")
	}
	admins, migrated := make([]caller, clusterSize), 0
	for i, p := range starting {
		admins[i] = p.listening().signIn("admin")
		migrated += strings.Count(p.output.String(), "migrated the database")
	}
	if migrated != 1 {
		t.Fatalf("%d nodes migrated the database", migrated)
	}
	return c, admins
}

func TestGalera(t *testing.T) {
	t.Parallel()
	galera := testenv.StartGalera(t, clusterSize)
	for _, step := range []struct {
		name string
		test func(*testing.T, cluster, []caller)
	}{
		{"a name is taken once", takeOneName},
		{"no update is lost", incrementOnEachNode},
		{"one admin is left", demoteEveryAdmin},
		{"a revoked token is refused everywhere", revokeTokens},
		{"a full node is not left", fillADatabaseNode},
		{"only a synced member takes over", offerUnfitHosts},
		{"a read-only node is left", makeADatabaseNodeReadOnly},
		{"a node that is not ready is left", isolateADatabaseNode},
		{"a silent node is left", freezeADatabaseNode},
		{"killed nodes lose nothing", killNodes},
	} {
		// A step that fails may leave the cluster broken.
		if !t.Run(step.name, func(t *testing.T) {
			c, admins := startRosters(t, galera)
			step.test(t, c, admins)
		}) {
			return
		}
	}
}

func takeOneName(t *testing.T, c cluster, admins []caller) {
	// Among other writes, a refused one shares its transaction and is undone by a savepoint.
	var written ledger
	loads := written.writeOnEach(admins)
	for round := range rounds(10, 200) {
		outcomes := atOnce(clusterSize, func(i int) *answer {
			return admins[i].try(createUser, vars{"input": vars{"username": fmt.Sprint([]string{"ada", "Ada", "ADA"}[i], round)}})
		})
		if outcomes.of(succeeded) != 1 || outcomes.of("USERNAME_TAKEN") != clusterSize-1 {
			t.Fatalf("outcomes: %v", outcomes.all())
		}
	}
	for _, writers := range loads {
		writers.finish(t, succeeded)
	}
	written.verify(t, c.db)
	for i := range clusterSize {
		refused := count(t, c.through(i).Open(t), "SELECT COUNT(*) FROM users WHERE id NOT IN (SELECT user_id FROM login_names)")
		expect.Equal(t, fmt.Sprint("refused users on Galera node ", i), refused, 0)
	}
}

func incrementOnEachNode(t *testing.T, c cluster, admins []caller) {
	id := admins[0].must(createUser, vars{"input": vars{"username": "counter", "alias": "0"}}).Str("createUser.user.id")
	read := `{ user(id: "` + id + `") { alias version } }`
	var (
		written    ledger
		increments tally
	)
	loads := written.writeOnEach(admins)
	for _, admin := range admins {
		loads = append(loads, repeat(t, 1, func(*tally) {
			seen := admin.try(read, nil)
			if seen.outcome() != succeeded {
				increments.add(seen.outcome())
				return
			}
			value, _ := strconv.Atoi(seen.Str("data.user.alias"))
			next := vars{"id": id, "version": seen.Int("data.user.version"), "input": vars{"alias": strconv.Itoa(value + 1)}}
			increments.add(admin.try(updateUser, next).outcome())
		}))
	}
	for range rounds(2, 30) {
		increments.await(t, succeeded, 10)
	}
	for _, l := range loads {
		l.finish(t, succeeded)
	}
	increments.wantOnly(t, succeeded, "STALE_VERSION")
	total := increments.of(succeeded)
	for _, admin := range admins {
		admin.must(read, nil).Want("user.alias", strconv.Itoa(total)).Want("user.version", total+1)
	}
	written.verify(t, c.db)
}

func demoteEveryAdmin(t *testing.T, _ cluster, admins []caller) {
	for i := 1; i < clusterSize; i++ {
		name := fmt.Sprint("admin", i)
		admins[0].must(createUser, vars{"input": vars{"username": name, "role": "admin", "password": rostertest.Password}})
		admins[i] = admins[i].node.signIn(name)
	}
	for range rounds(10, 200) {
		outcomes := atOnce(clusterSize, func(i int) *answer {
			return admins[i].try(updateUser, vars{"id": admins[i].id, "input": vars{"role": "user"}})
		})
		if outcomes.of(succeeded) != clusterSize-1 || outcomes.of("LAST_ADMIN") != 1 {
			t.Fatalf("outcomes: %v", outcomes.all())
		}
		left := slices.IndexFunc(admins, func(admin caller) bool {
			return admin.must(`{ me { role { name } } }`, nil).Str("me.role.name") == "admin"
		})
		if left < 0 {
			t.Fatal("no admin is left")
		}
		for _, other := range admins {
			admins[left].must(updateUser, vars{"id": other.id, "input": vars{"role": "admin"}})
		}
	}
}

func revokeTokens(t *testing.T, c cluster, admins []caller) {
	revokeWhileANodeIsBehind(t, c, admins)
	// Other writes keep the Galera nodes behind one another.
	var written ledger
	written.write(admins[0])
	for round := range rounds(30, 300) {
		session := admins[round%clusterSize].node.signIn("admin")
		useEverywhere := func(i int) *answer { return session.on(admins[i].node).try(me, nil) }
		atOnce(clusterSize, useEverywhere).wantOnly(t, succeeded)
		session.must(`mutation { logout }`, nil)
		atOnce(clusterSize, useEverywhere).wantOnly(t, "SESSION_ENDED")
	}
}

func revokeWhileANodeIsBehind(t *testing.T, c cluster, admins []caller) {
	t.Helper()
	session := admins[0].node.signIn("admin")
	elsewhere := session.on(admins[1].node)
	elsewhere.must(me, nil)
	// Under this lock the Galera node applies nothing.
	pause, err := c.through(1).Open(t).Conn(t.Context())
	check(t, err)
	defer pause.Close()
	_, err = pause.ExecContext(t.Context(), "FLUSH TABLES WITH READ LOCK")
	check(t, err)
	session.must(`mutation { logout }`, nil)

	request := make(chan *answer, 1)
	go func() { request <- elsewhere.try(me, nil) }()
	// Time in which to give a stale answer; the right one does not depend on it.
	time.Sleep(500 * time.Millisecond)
	_, err = pause.ExecContext(t.Context(), "UNLOCK TABLES")
	check(t, err)
	if outcome := (<-request).outcome(); outcome != "SESSION_ENDED" && outcome != unavailable {
		t.Errorf("the revoked token on the node that is behind: %s", outcome)
	}
}

// failOver takes the first Galera node away under writes to every Roster node,
// and checks that they all carry on.
func failOver(t *testing.T, c cluster, admins []caller, fault func()) {
	t.Helper()
	var written ledger
	loads := written.writeOnEach(admins)
	fault()
	for i, writers := range loads {
		if admins[i].node.hasEnded() {
			writers.finish(t, succeeded, unavailable, disconnected)
			continue
		}
		// More than could have been under way.
		writers.await(t, succeeded, 3*writersPerNode)
		writers.finish(t, succeeded, unavailable)
		t.Log(writers.all())
		admins[i].node.awaitReadiness(http.StatusOK)
	}
	// A node that starts now has to pass the broken host by.
	serve(t, c.through(0, 1, 2)).signIn("admin")
	written.verify(t, c.through(1))
}

// awaitRejoin waits until the first Galera node takes writes again.
func awaitRejoin(t *testing.T, c cluster) {
	t.Helper()
	handle := c.through(0).Open(t)
	eventually(t, "the node to rejoin", func() bool {
		_, err := handle.ExecContext(t.Context(), "REPLACE INTO settings VALUES ('rejoined', '')")
		return err == nil
	})
}

func isolateADatabaseNode(t *testing.T, c cluster, admins []caller) {
	failOver(t, c, admins, func() { c.galera[0].Exec(t, "SET GLOBAL wsrep_provider_options = 'gmcast.isolate=1'") })
	c.galera[0].Exec(t, "SET GLOBAL wsrep_provider_options = 'gmcast.isolate=0'")
	awaitRejoin(t, c)
}

func freezeADatabaseNode(t *testing.T, c cluster, admins []caller) {
	failOver(t, c, admins, func() { c.galera[0].Signal(t, syscall.SIGSTOP) })
	c.galera[0].Signal(t, syscall.SIGCONT)
	awaitRejoin(t, c)
}

func killNodes(t *testing.T, c cluster, admins []caller) {
	failOver(t, c, admins, func() {
		c.galera[0].Kill()
		admins[1].node.kill()
	})
}
