package changelog

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Writes that are waiting share one transaction, and so one flush to disk.
const maxGroup = 32

type job struct {
	ctx  context.Context
	work func(*Write) error
	// running is held while the work runs, since it shares variables with its caller.
	running sync.Mutex
	started bool
	refusal error
	done    chan error
}

// errInterrupted ends a transaction in which one job's caller gave up mid-work.
var errInterrupted = errors.New("a job was interrupted")

// Write commits the work together with the entries that it records. The work
// may run more than once, and on another goroutine, but never after Write returns.
func (l *Log) Write(ctx context.Context, work func(*Write) error) error {
	j := &job{ctx: ctx, work: work, done: make(chan error, 1)}
	l.queueing.Lock()
	l.queue = append(l.queue, j)
	if !l.writing {
		l.writing = true
		go l.drain()
	}
	l.queueing.Unlock()

	select {
	case err := <-j.done:
		return err
	case <-ctx.Done():
		return j.giveUp()
	}
}

// giveUp answers a caller whose context has ended. The work will not run again,
// but if it has run, its transaction may yet commit.
func (j *job) giveUp() error {
	j.running.Lock()
	started := j.started
	j.running.Unlock()
	if !started {
		return j.ctx.Err()
	}
	ctx, cancel := store.OutcomeContext(j.ctx)
	defer cancel()
	select {
	case err := <-j.done:
		return err
	case <-ctx.Done():
		return store.Unconfirmed(j.ctx.Err())
	}
}

func (l *Log) drain() {
	var group []*job
	for {
		l.queueing.Lock()
		taken := min(len(l.queue), maxGroup-len(group))
		group = append(group, l.queue[:taken]...)
		l.queue = slices.Delete(l.queue, 0, taken)
		l.writing = len(group) > 0
		l.queueing.Unlock()
		if len(group) == 0 {
			return
		}
		group = l.commit(group)
	}
}

// commit runs the first jobs of a group in one transaction, and returns those
// that have to wait for the next.
func (l *Log) commit(group []*job) (rest []*job) {
	ctx, cancel := whileAnyWaits(group)
	defer cancel(nil)
	var (
		changes []*models.Change
		ran     int
	)
	err := l.store.Transact(ctx, func(tx store.Tx) error {
		changes, ran = nil, len(group)
		head, err := tx.LockHead()
		if err != nil {
			return err
		}
		if err := l.advanceTo(tx.Reader, head); err != nil {
			return err
		}
		for i, j := range group {
			if staleFor(j, changes) {
				ran = i
				break
			}
			w := &Write{Tx: tx, Now: l.clock.Now(), Actor: models.ActorFrom(j.ctx), log: l, address: models.ClientFrom(j.ctx).Address, head: head}
			if err := j.attempt(w, len(group) == 1, cancel); err != nil {
				return err
			}
			if j.refusal == nil {
				head, changes = w.head, append(changes, w.changes...)
			}
		}
		if len(changes) == 0 {
			return nil
		}
		eraseDeletedActors(changes)
		return tx.AppendChanges(changes)
	})
	if err != nil && !errors.Is(err, store.ErrUnconfirmed) && errors.Is(context.Cause(ctx), errInterrupted) {
		return dismissEnded(group)
	}
	if err != nil {
		for _, j := range group {
			j.done <- err
		}
		return nil
	}
	l.apply(changes)
	for _, j := range group[:ran] {
		j.done <- j.refusal
	}
	return group[ran:]
}

// dismissEnded answers the jobs whose callers have given up, and returns the others.
func dismissEnded(group []*job) (rest []*job) {
	for _, j := range group {
		if err := j.ctx.Err(); err != nil {
			j.done <- err
		} else {
			rest = append(rest, j)
		}
	}
	return rest
}

// staleFor reports whether the caches that a job relies on would miss one of the
// changes that are not yet committed.
func staleFor(j *job, changes []*models.Change) bool {
	actor := models.ActorFrom(j.ctx)
	return slices.ContainsFunc(changes, func(c *models.Change) bool { return c.TargetKind != models.TargetUser || actor.Is(c.TargetID) })
}

// attempt runs the job. A refusal of one that is alone just ends the transaction.
func (j *job) attempt(w *Write, alone bool, interrupt context.CancelCauseFunc) (err error) {
	j.running.Lock()
	defer j.running.Unlock()
	if j.refusal = j.ctx.Err(); j.refusal != nil {
		return nil
	}
	j.started = true
	work := func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
			}
		}()
		return j.work(w)
	}
	if alone {
		return work()
	}
	// The work runs under the group's context, which the others may keep alive for long.
	stop := context.AfterFunc(j.ctx, func() { interrupt(errInterrupted) })
	defer stop()
	j.refusal, err = w.Tx.Attempt(work)
	return err
}

// whileAnyWaits returns a context that ends when those of all the jobs have, so
// that one caller's leaving does not undo the others' writes.
func whileAnyWaits(group []*job) (context.Context, context.CancelCauseFunc) {
	ctx, cancel := context.WithCancelCause(context.Background())
	var gone atomic.Int64
	stops := make([]func() bool, len(group))
	for i, j := range group {
		stops[i] = context.AfterFunc(j.ctx, func() {
			if gone.Add(1) == int64(len(group)) {
				cancel(j.ctx.Err())
			}
		})
	}
	return ctx, func(cause error) {
		for _, stop := range stops {
			stop()
		}
		cancel(cause)
	}
}
