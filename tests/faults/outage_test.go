//go:build unix

package faults

import (
	"net/http"
	"syscall"
	"testing"

	"github.com/roster/roster/internal/testkit/testenv"
)

func (c caller) wantStatus(route string, status int) {
	c.node.t.Helper()
	if result := c.get(route); result.Status != status {
		c.node.t.Fatalf("%s answered %d, want %d: %.500s (%v)", route, result.Status, status, result.Text, result.err)
	}
}

// rideOut checks that a node under load reports a fault, and recovers by itself
// when that is mended.
func rideOut(t *testing.T, written *ledger, admin caller, cause, observe, mend func()) {
	t.Helper()
	writers := written.write(admin)
	writers.await(t, succeeded, 20)
	writers.wantOnly(t, succeeded)
	cause()
	writers.await(t, unavailable, writersPerNode)
	admin.node.awaitReadiness(http.StatusServiceUnavailable)
	admin.wantStatus("/healthz", http.StatusOK)
	observe()
	writers.stop()
	writers.wantOnly(t, succeeded, unavailable)

	// Only the probe reaches the node now, as behind a load balancer.
	mend()
	admin.node.awaitReadiness(http.StatusOK)
	writers = written.write(admin)
	writers.await(t, succeeded, 20)
	writers.stop()
	writers.wantOnly(t, succeeded)
}

func TestMySQLOutageIsReportedAndOutlasted(t *testing.T) {
	t.Parallel()
	mysql := testenv.StartMariaDB(t)
	db := mysql.NewDatabase(t)
	admin := serve(t, withPlainAccount(t, mysql, db)).signIn("admin")
	var written ledger

	readsFail := func() { admin.wantStatus("/api/v1/users", http.StatusServiceUnavailable) }
	restart := func() { mysql.Restart(t) }
	for range rounds(1, 10) {
		rideOut(t, &written, admin, mysql.Kill, readsFail, restart)
		rideOut(t, &written, admin, func() { mysql.Stop(t) }, readsFail, restart)
	}
	for range rounds(1, 3) {
		rideOut(t, &written, admin, func() { mysql.Signal(t, syscall.SIGSTOP) }, func() {}, func() { mysql.Signal(t, syscall.SIGCONT) })
	}
	readsWork := func() { admin.wantStatus("/api/v1/users", http.StatusOK) }
	rideOut(t, &written, admin, func() { mysql.Exec(t, "SET GLOBAL read_only = ON") }, readsWork, func() { mysql.Exec(t, "SET GLOBAL read_only = OFF") })
	written.verify(t, db)
}
