package search_test

import (
	"context"
	"fmt"
	"log/slog"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

type vars = rostertest.Vars

func TestMain(m *testing.M) { testenv.Main(m) }

// node is a server with a running index.
type node struct {
	*rostertest.Server
	t                *testing.T
	index            *search.Index
	builds, failures chan struct{}
	stop             func()
}

func startIndex(t *testing.T, srv *rostertest.Server) *node {
	t.Helper()
	n := &node{Server: srv, t: t, builds: make(chan struct{}, 1000), failures: make(chan struct{}, 1000)}
	n.index = search.New(srv.App.Store, srv.App.Changes, slog.New(slog.NewTextHandler(n, &slog.HandlerOptions{Level: slog.LevelDebug})))
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { n.index.Run(ctx) })
	n.stop = func() {
		cancel()
		running.Wait()
	}
	t.Cleanup(n.stop)
	return n
}

// Write takes the index's log, so that a test can await a build or a failure.
func (n *node) Write(line []byte) (int, error) {
	if strings.Contains(string(line), "level=ERROR") {
		n.failures <- struct{}{}
	} else {
		n.builds <- struct{}{}
	}
	return len(line), nil
}

func (n *node) catchUp() {
	expect.Equal(n.t, "the error of catching up", n.App.Changes.CatchUp(n.t.Context()), nil)
}

// finds searches as a request does, from any goroutine.
func (n *node) finds(text string, want ...string) {
	n.t.Helper()
	n.catchUp()
	got, err := n.index.Search(n.t.Context(), search.Query{Text: text, First: 10})
	if err != nil || !slices.Equal(got.IDs, want) {
		n.t.Errorf("%q finds %v, %v; want %v", text, got.IDs, err, want)
	}
}

func (n *node) record(count int, entry changelog.Entry) {
	n.t.Helper()
	err := n.App.Changes.Write(n.t.Context(), func(w *changelog.Write) error {
		for range count {
			w.Record(entry)
		}
		return nil
	})
	expect.NoError(n.t, err)
}

func TestAWriteOnAnotherNodeIsSeenAtOnce(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
		n := startIndex(t, rostertest.Start(t, srv.DB))
		n.finds("admin", admin.ID)

		id := admin.Create(vars{"username": "ada", "lastName": "Lovelace", "alias": "伯爵夫人"}).Str("id")
		n.finds("lovelcae 夫人", id)
		admin.Update(id, vars{"lastName": "Byron"})
		n.catchUp()
		if ids, ok, err := n.index.Containing(t.Context(), "YRO", 10); !ok || !slices.Equal(ids, []string{id}) {
			t.Errorf("Containing: got %v, %t, %v", ids, ok, err)
		}
		n.finds("lovelace")
		admin.Update(id, vars{"active": false})
		n.finds("byron")
		admin.Update(id, vars{"active": true})
		n.finds("byron", id)
		admin.TryDelete(id).Data()
		n.finds("byron")
		expect.Equal(t, "builds", len(n.builds), 1)
	})
}

func TestFollowingAChangeTakesNoBuild(t *testing.T) {
	srv, admin := rostertest.One(t)
	n := startIndex(t, srv)
	<-n.builds
	n.finds("ada", admin.Create(vars{"username": "ada"}).Str("id"))
	if err := search.Maintain(n.index, t.Context()); err != nil || len(n.builds) > 0 {
		t.Errorf("%d more builds, %v", len(n.builds), err)
	}
}

func TestRebuildsLoseNoWriteAndLeaveNoGap(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
		n := startIndex(t, rostertest.Start(t, srv.DB))
		n.finds("admin", admin.ID)
		var (
			writers, rebuilders sync.WaitGroup
			done                atomic.Bool
		)
		for range 2 {
			rebuilders.Go(func() {
				for i := 0; i < 200 && !done.Load(); i++ {
					_, err := n.index.Rebuild(t.Context())
					expect.Equal(t, "the error of a rebuild", err, nil)
					if ids, ok, err := n.index.Containing(t.Context(), "admin", 10); !ok || len(ids) != 1 {
						t.Errorf("Containing: got %v, %t, %v", ids, ok, err)
					}
				}
			})
		}
		for writer := range 3 {
			writers.Go(func() {
				for i := range 10 {
					name := fmt.Sprint(1000 + 10*writer + i)
					n.finds(name, admin.TryCreate(vars{"username": name}).Str("data.createUser.user.id"))
				}
			})
		}
		writers.Wait()
		done.Store(true)
		rebuilders.Wait()
		if users, err := n.index.Rebuild(t.Context()); users != 31 || err != nil {
			t.Errorf("rebuilt with %d users, %v; want 31", users, err)
		}
	})
}

func TestALogEntryMakesEveryNodeRebuild(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
		asking, other := startIndex(t, srv), startIndex(t, rostertest.Start(t, srv.DB))
		<-other.builds
		srv.DB.Exec(t, "UPDATE users SET alias = 'unlogged'")
		other.finds("unlogged")
		asking.record(1, changelog.Entry{Action: "search.rebuild", Kind: models.TargetSearchIndex})
		<-other.builds
		other.finds("unlogged", admin.ID)
	})
}

func TestFarBehindItBuildsAnew(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
		n := startIndex(t, srv)
		<-n.builds
		srv.DB.Exec(t, "UPDATE users SET alias = 'unlogged'")
		n.record(search.MaxReplay+1, changelog.Entry{Action: models.ActionUserDelete, Kind: models.TargetUser, ID: "nobody"})
		n.finds("unlogged", admin.ID)
	})
}

func TestARestoredBackupIsNoticed(t *testing.T) {
	for name, laterWrites := range map[string]int{"a shorter log": 0, "a log of the same length": 1, "a log that has grown again": 3} {
		t.Run(name, func(t *testing.T) {
			rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
				n := startIndex(t, srv)
				backup, err := srv.App.Store.Read(t.Context()).Head()
				expect.NoError(t, err)
				id := admin.Create(vars{"username": "ada"}).Str("id")
				n.finds("ada", id)

				srv.DB.Exec(t, "DELETE FROM users WHERE id = ?", id)
				srv.DB.Exec(t, "DELETE FROM changes WHERE seq > ?", backup.Seq)
				srv.DB.Exec(t, "UPDATE change_head SET seq = ?, hash = ?", backup.Seq, backup.Hash)
				n.record(laterWrites, changelog.Entry{Action: models.ActionSessionEnd, Kind: models.TargetUser, ID: admin.ID})
				n.finds("ada")
				n.finds("admin", admin.ID)
			})
		})
	}
}

func TestAFailedBuildIsRetried(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
		srv.DB.Exec(t, "ALTER TABLE users RENAME COLUMN alias TO hidden")
		n := startIndex(t, srv)
		if _, err := n.index.Rebuild(t.Context()); err == nil {
			t.Error("rebuilt without a column")
		}
		<-n.failures
		srv.DB.Exec(t, "ALTER TABLE users RENAME COLUMN hidden TO alias")
		n.finds("admin", admin.ID)
	})
}

func TestAStoppedIndexRefusesToRebuild(t *testing.T) {
	srv, _ := rostertest.One(t)
	n := startIndex(t, srv)
	n.stop()
	if _, err := n.index.Rebuild(t.Context()); !models.HasCode(err, models.CodeUnavailable) {
		t.Errorf("got %v, want UNAVAILABLE", err)
	}
}
