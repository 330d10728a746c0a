// Package search finds users by their names, in an index that each node holds
// in memory and keeps in step with the change log.
//
// A user becomes a document: the folded words of each of their names and tags. A segment
// holds many documents, a sorted dictionary of their words, and for each word the
// documents that have it. A search turns its text into terms, looks up one of the
// rarest to get candidates, and then tests and ranks each against all the terms.
//
// Segments never change. A snapshot stacks them in layers: a large one from the
// last build, which read every user, and small ones for the users changed since,
// whose older documents are marked dead. Before a search, the index replays the
// new log entries into a new snapshot, so searches take no lock and are never
// stale. Run builds afresh once the changes pile up, or if the log is replaced.
package search

import (
	"context"
	"errors"
	"log/slog"
	"sync/atomic"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

var errStopped = models.Unavailable("SEARCH_UNAVAILABLE", "The search index", nil)

// Index is one node's search index. Only Run builds it.
type Index struct {
	store   *store.Store
	changes *changelog.Log
	log     *slog.Logger

	// current is nil while only a build can bring the index up to date.
	current atomic.Pointer[snapshot]
	// replaying admits one reader of the log, whose work the others then share.
	replaying chan struct{}

	// built is closed and replaced after each build.
	built    atomic.Pointer[chan struct{}]
	dropped  chan struct{}
	rebuilds chan chan<- outcome
	stopped  chan struct{}
}

// New returns an index that is not built yet.
func New(db *store.Store, changes *changelog.Log, log *slog.Logger) *Index {
	x := &Index{
		store: db, changes: changes, log: log,
		replaying: make(chan struct{}, 1), dropped: make(chan struct{}, 1),
		rebuilds: make(chan chan<- outcome), stopped: make(chan struct{}),
	}
	x.built.Store(new(make(chan struct{})))
	return x
}

// await is refresh that waits for a build where one is needed.
func (x *Index) await(ctx context.Context) (*snapshot, error) {
	needed := x.changes.Applied()
	for {
		built := *x.built.Load()
		if current, err := x.refresh(ctx, needed); current != nil || err != nil {
			return current, err
		}
		select {
		case <-built:
		case <-x.stopped:
			return nil, errStopped
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// refresh returns a snapshot that reflects the entry numbered needed, or nil if
// that takes a build.
func (x *Index) refresh(ctx context.Context, needed int64) (*snapshot, error) {
	if current := x.current.Load(); current == nil || current.reflects(needed, x.changes.Position()) {
		return current, nil
	}
	select {
	case x.replaying <- struct{}{}:
		defer func() { <-x.replaying }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	for {
		current, applied := x.current.Load(), x.changes.Position()
		if current == nil || current.reflects(needed, applied) {
			return current, nil
		}
		if current.isFarBehind(applied.Seq) {
			x.drop(current)
			continue
		}
		switch next, err := current.replayBatch(x.store.Read(ctx), applied.Seq); {
		case errors.Is(err, errLogDiverged):
			x.drop(current)
		case err != nil:
			return nil, err
		default:
			// A build that has finished meanwhile wins.
			x.current.CompareAndSwap(current, next)
		}
	}
}

// drop gives up a snapshot that the log cannot repair, and has Run build another.
func (x *Index) drop(stale *snapshot) {
	x.current.CompareAndSwap(stale, nil)
	select {
	case x.dropped <- struct{}{}:
	default:
	}
}
