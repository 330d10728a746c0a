package changelog

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// maxGroup is how many writes can share one transaction, and so one flush to disk.
const maxGroup = 32

// errInterrupted ends a transaction in which one job's caller gave up mid-work.
var errInterrupted = errors.New("a job was interrupted")

// Write commits the work together with the entries that it records. The work
// may run more than once, and on another goroutine, but never after Write returns.
func (l *Log) Write(ctx context.Context, work func(*Write) error) error {
	j := newJob(ctx, work)
	l.writes.Add(j)
	return j.wait()
}

// group is the jobs that try to share one transaction.
type group struct {
	log    *Log
	jobs   []*job
	cancel context.CancelCauseFunc

	// refusals has an item for each job that has run: nil, unless its work was undone.
	refusals []error
	changes  []*models.Change
}

func (l *Log) commitAll(jobs []*job) {
	for len(jobs) > 0 {
		jobs = l.commit(jobs)
	}
}

// commit runs the first jobs in one transaction, and answers them once it has
// ended. It returns the jobs that have to wait for the next.
func (l *Log) commit(jobs []*job) (rest []*job) {
	ctx, cancel := whileAnyWaits(jobs)
	defer cancel(nil)
	g := &group{log: l, jobs: jobs, cancel: cancel}
	err := l.store.Transact(ctx, g.run)
	if err == nil {
		l.apply(g.changes)
		for i, refusal := range g.refusals {
			jobs[i].answer <- refusal
		}
		return jobs[len(g.refusals):]
	}
	// After an interruption the others run again, unless they may have committed.
	again := errors.Is(context.Cause(ctx), errInterrupted) && !errors.Is(err, store.ErrUnconfirmed)
	for _, j := range jobs {
		switch {
		case !again:
			j.answer <- err
		case j.ctx.Err() != nil:
			j.answer <- j.ctx.Err()
		default:
			rest = append(rest, j)
		}
	}
	return rest
}

// run is the body of the transaction. After a conflict it is called again.
func (g *group) run(tx store.Tx) error {
	g.refusals = nil
	g.changes = nil
	head, err := tx.LockHead()
	if err != nil {
		return err
	}
	if err := g.log.advance(tx.Reader, g.log.Position(), head.Position()); err != nil {
		return err
	}
	for _, j := range g.jobs {
		actor := models.ActorFrom(j.ctx)
		if g.outdatesCachesFor(actor) {
			break
		}
		w := &Write{Tx: tx, Now: g.log.clock.Now(), Actor: actor, log: g.log, address: models.ClientFrom(j.ctx).Address, head: head}
		refusal, err := g.attempt(j, w)
		if err != nil {
			return err
		}
		g.refusals = append(g.refusals, refusal)
		if refusal == nil {
			head = w.head
			g.changes = append(g.changes, w.changes...)
		}
	}
	if len(g.changes) == 0 {
		return nil
	}
	eraseDeletedActors(g.changes)
	return tx.AppendChanges(g.changes)
}

// outdatesCachesFor reports whether the group has changed something that the
// actor's write would read from a cache, which shows only what is committed.
// A write reads other users from the database, and all else from the caches.
func (g *group) outdatesCachesFor(actor models.Actor) bool {
	return slices.ContainsFunc(g.changes, func(change *models.Change) bool {
		return change.TargetKind != models.TargetUser || actor.Is(change.TargetID)
	})
}

// attempt runs one job. A refusal undoes only that job; err ends the transaction.
func (g *group) attempt(j *job, w *Write) (refusal, err error) {
	j.running.Lock()
	defer j.running.Unlock()
	if gaveUp := j.ctx.Err(); gaveUp != nil {
		return gaveUp, nil
	}
	j.started = true
	if len(g.jobs) == 1 {
		// With nobody else's work to keep, no savepoint is needed.
		return nil, j.run(w)
	}
	// The work runs under the group's context, which the others may keep alive for long.
	stop := context.AfterFunc(j.ctx, func() { g.cancel(errInterrupted) })
	defer stop()
	return w.Tx.Attempt(func() error { return j.run(w) })
}

// whileAnyWaits returns a context that ends when those of all the jobs have, so
// that one caller's leaving does not undo the others' writes.
func whileAnyWaits(jobs []*job) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(context.Background())
	var gone atomic.Int64
	for _, j := range jobs {
		stop := context.AfterFunc(j.ctx, func() {
			if gone.Add(1) == int64(len(jobs)) {
				cancel(j.ctx.Err())
			}
		})
		context.AfterFunc(ctx, func() { stop() })
	}
	return ctx, cancel
}
