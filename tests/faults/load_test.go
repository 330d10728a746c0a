//go:build unix

package faults

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const (
	writersPerNode  = 4
	versionsPerUser = 4
	// maxLoadTime stops a load that its test has left running.
	maxLoadTime = 10 * time.Minute
)

// tally counts outcomes from many goroutines.
type tally struct {
	mu     sync.Mutex
	counts map[string]int
}

func (c *tally) add(outcome string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.counts == nil {
		c.counts = map[string]int{}
	}
	c.counts[outcome]++
}

func (c *tally) all() map[string]int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return maps.Clone(c.counts)
}

func (c *tally) of(outcome string) int { return c.all()[outcome] }

// await waits for an outcome to come n more times.
func (c *tally) await(t testing.TB, outcome string, n int) {
	t.Helper()
	goal := c.of(outcome) + n
	eventually(t, fmt.Sprintf("%d more of %q after %v", n, outcome, c.all()), func() bool { return c.of(outcome) >= goal })
}

func (c *tally) wantOnly(t testing.TB, allowed ...string) {
	t.Helper()
	for outcome := range c.all() {
		if !slices.Contains(allowed, outcome) {
			t.Fatalf("outcomes %v, want only %q", c.all(), allowed)
		}
	}
}

func atOnce(n int, request func(i int) *answer) *tally {
	var (
		outcomes tally
		running  sync.WaitGroup
	)
	for i := range n {
		running.Go(func() { outcomes.add(request(i).outcome()) })
	}
	running.Wait()
	return &outcomes
}

// load is a job that several goroutines repeat.
type load struct {
	tally
	stop func()
}

// finish stops the load, which must have had only these outcomes.
func (l *load) finish(t testing.TB, allowed ...string) {
	t.Helper()
	l.stop()
	l.wantOnly(t, allowed...)
}

func repeat(t testing.TB, workers int, job func(*tally)) *load {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), maxLoadTime)
	var running sync.WaitGroup
	l := &load{stop: func() {
		cancel()
		running.Wait()
	}}
	for range workers {
		running.Go(func() {
			for ctx.Err() == nil {
				job(&l.tally)
			}
		})
	}
	t.Cleanup(l.stop)
	return l
}

// ledger keeps the last acknowledged version of each user that its writers made.
type ledger struct {
	users    atomic.Int64
	versions sync.Map
}

// stamped is a user's values at a version. They span several columns and tables,
// so a write that was half done shows.
func stamped(username string, version int) vars {
	stamp := strconv.Itoa(version)
	return vars{"username": username, "email": username + "@v" + stamp + ".example", "firstName": stamp, "tags": []string{stamp}}
}

// writeOnEach returns once every admin's writers are under way.
func (l *ledger) writeOnEach(admins []caller) (loads []*load) {
	for _, admin := range admins {
		writers := l.write(admin)
		writers.await(admin.node.t, succeeded, 10)
		loads = append(loads, writers)
	}
	return loads
}

// write creates and edits users until it is stopped.
func (l *ledger) write(admin caller) *load {
	return repeat(admin.node.t, writersPerNode, func(outcomes *tally) {
		username, id := fmt.Sprint("user", l.users.Add(1)), ""
		for version := 1; version <= versionsPerUser; version++ {
			var result *answer
			if version == 1 {
				result = admin.try(createUser, vars{"input": stamped(username, version)})
			} else {
				result = admin.try(updateUser, vars{"id": id, "input": stamped(username, version)})
			}
			outcomes.add(result.outcome())
			if result.outcome() != succeeded {
				// Failures come fast, and would take the processor from the recovery.
				time.Sleep(20 * time.Millisecond)
				return
			}
			if version == 1 {
				id = result.Str("data.createUser.user.id")
			}
			l.versions.Store(username, version)
		}
	})
}
