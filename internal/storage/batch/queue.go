// Package batch lets callers who wait for the same slow step, such as a commit,
// share one run of it.
package batch

import (
	"slices"
	"sync"
)

// Queue hands its items to a function, in order and one batch at a time. An item
// never joins a batch that has begun, and never waits for a batch to fill.
type Queue[T any] struct {
	size   int
	handle func([]T)

	mu      sync.Mutex
	waiting []T
	// draining is true while the queue has a goroutine. An idle queue has none.
	draining bool
}

// NewQueue returns a queue whose batches hold at most size items.
func NewQueue[T any](size int, handle func([]T)) *Queue[T] {
	return &Queue[T]{size: size, handle: handle}
}

// Add returns at once. An item that needs an answer carries a channel for it.
func (q *Queue[T]) Add(item T) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.waiting = append(q.waiting, item)
	if !q.draining {
		q.draining = true
		go q.drain()
	}
}

func (q *Queue[T]) drain() {
	for items := q.take(); len(items) > 0; items = q.take() {
		q.handle(items)
	}
}

func (q *Queue[T]) take() []T {
	q.mu.Lock()
	defer q.mu.Unlock()
	count := min(len(q.waiting), q.size)
	items := slices.Clone(q.waiting[:count])
	q.waiting = slices.Delete(q.waiting, 0, count)
	q.draining = count > 0
	return items
}
