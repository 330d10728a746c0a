package hashing

import (
	"context"

	"github.com/roster/roster/models"
)

// Queue bounds the hashing that runs and the hashing that waits, so that a
// flood of sign-ins is shed instead of starving other requests.
type Queue struct {
	running  chan struct{}
	admitted chan struct{}
}

// NewQueue runs up to workers jobs at once and lets up to waiting more queue.
func NewQueue(workers, waiting int) *Queue {
	return &Queue{running: make(chan struct{}, workers), admitted: make(chan struct{}, workers+waiting)}
}

// Do runs the job in its turn, or returns models.ErrBusy if the queue is full.
func (q *Queue) Do(ctx context.Context, job func() error) error {
	select {
	case q.admitted <- struct{}{}:
		defer func() { <-q.admitted }()
	default:
		return models.ErrBusy
	}
	select {
	case q.running <- struct{}{}:
		defer func() { <-q.running }()
		return job()
	case <-ctx.Done():
		return ctx.Err()
	}
}

// Len counts the jobs that are running or waiting.
func (q *Queue) Len() int { return len(q.admitted) }
