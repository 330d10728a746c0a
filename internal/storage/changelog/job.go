package changelog

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"

	"github.com/roster/roster/internal/storage/store"
)

// job is one call of Log.Write, as it passes from the caller to the writer.
type job struct {
	ctx    context.Context
	work   func(*Write) error
	answer chan error

	// running is held while the work runs, since it shares variables with its caller.
	running sync.Mutex
	started bool
}

func newJob(ctx context.Context, work func(*Write) error) *job {
	return &job{ctx: ctx, work: work, answer: make(chan error, 1)}
}

// run does the work. A panic comes back as an error.
func (j *job) run(w *Write) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return j.work(w)
}

// wait returns the writer's answer, or what is known when the caller gives up.
func (j *job) wait() error {
	select {
	case err := <-j.answer:
		return err
	case <-j.ctx.Done():
	}
	j.running.Lock()
	started := j.started
	j.running.Unlock()
	if !started {
		return j.ctx.Err()
	}
	// The work will not run again, but its transaction may yet commit.
	ctx, cancel := store.OutcomeContext(j.ctx)
	defer cancel()
	select {
	case err := <-j.answer:
		return err
	case <-ctx.Done():
		return store.Unconfirmed(j.ctx.Err())
	}
}
