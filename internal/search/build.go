package search

import (
	"context"
	"runtime/debug"
	"time"

	"github.com/roster/roster/internal/storage/store"
)

const usersPerBatch = 2000

// outcome is what a build tells those who asked for it.
type outcome struct {
	users int
	err   error
}

// Rebuild has Run build a new index while the old one goes on serving. Calls
// that wait together share one build, which starts after they were made.
func (x *Index) Rebuild(ctx context.Context) (users int, err error) {
	reply := make(chan outcome, 1)
	select {
	case x.rebuilds <- reply:
	case <-x.stopped:
		return 0, errStopped
	case <-ctx.Done():
		return 0, ctx.Err()
	}
	select {
	case result := <-reply:
		return result.users, result.err
	case <-ctx.Done():
		return 0, ctx.Err()
	}
}

func (x *Index) build(ctx context.Context) (users int, err error) {
	started, db := time.Now(), x.store.Read(ctx)
	next, err := readSnapshot(db)
	if err != nil {
		return 0, err
	}
	if err := x.changes.CatchUp(ctx); err != nil {
		return 0, err
	}
	for applied := x.changes.Position(); next.head != applied; {
		if next, err = next.replayBatch(db, applied.Seq); err != nil {
			return 0, err
		}
	}
	x.current.Store(next)
	close(*x.built.Swap(new(make(chan struct{}))))

	users = next.users()
	x.log.DebugContext(ctx, "built the search index", "users", users, "duration", time.Since(started))
	if users >= collectEvery {
		// The old index would otherwise stay resident, and count towards the heap's next goal.
		debug.FreeOSMemory()
	}
	return users, nil
}

// readSnapshot needs no transaction: it reads the head first, so the log after
// that head names every user who changed while it read.
func readSnapshot(db store.Reader) (*snapshot, error) {
	head, err := db.Position()
	if err != nil {
		return nil, err
	}
	builder := newSegmentBuilder()
	for after := ""; ; {
		users, err := db.SearchableUsersAfter(after, usersPerBatch)
		if err != nil {
			return nil, err
		}
		for _, user := range users {
			builder.add(newDocument(user))
			after = user.ID
		}
		if len(users) < usersPerBatch {
			return &snapshot{head: head, layers: []layer{newLayer(builder.finish())}}, nil
		}
	}
}
