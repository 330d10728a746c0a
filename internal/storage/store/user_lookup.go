package store

import (
	"context"
	"strings"
	"sync"
	"time"

	"github.com/roster/roster/models"
)

const (
	maxLookupIDs = 32
	// A longer id fits no row, and could make a statement too large for the others in it.
	maxIDBytes    = 256
	lookupTimeout = 30 * time.Second
)

// UserLookup finds users by id. Callers who arrive while a statement is running
// share the next one, since its fixed cost is most of the cost of one row.
type UserLookup struct {
	store *Store

	mu      sync.Mutex
	waiting []*lookup
	reading bool
}

type lookup struct {
	ids   []any
	done  chan struct{}
	users []*models.User
	err   error
}

// NewUserLookup returns a lookup that reads outside any transaction.
func (s *Store) NewUserLookup() *UserLookup { return &UserLookup{store: s} }

// User returns nil for an unknown id. The read starts after the call, so it is
// never stale. The result may be shared: clone it to edit.
func (l *UserLookup) User(ctx context.Context, id string) (*models.User, error) {
	if len(id) > maxIDBytes {
		return nil, nil
	}
	joined := l.join(id)
	select {
	case <-joined.done:
	case <-ctx.Done():
		return nil, translating{}.Translate(ctx.Err())
	}
	for _, user := range joined.users {
		if user.ID == id {
			return user, nil
		}
	}
	return nil, joined.err
}

func (l *UserLookup) join(id string) *lookup {
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.waiting) == 0 || len(l.waiting[len(l.waiting)-1].ids) == maxLookupIDs {
		l.waiting = append(l.waiting, &lookup{done: make(chan struct{})})
	}
	last := l.waiting[len(l.waiting)-1]
	last.ids = append(last.ids, id)
	if !l.reading {
		l.reading = true
		go l.drain()
	}
	return last
}

func (l *UserLookup) drain() {
	for {
		l.mu.Lock()
		lookups := l.waiting
		l.waiting, l.reading = nil, len(lookups) > 0
		l.mu.Unlock()
		if len(lookups) == 0 {
			return
		}
		for _, next := range lookups {
			l.read(next)
		}
	}
}

// read has a context of its own, so that one caller's leaving fails no other.
func (l *UserLookup) read(next *lookup) {
	defer close(next.done)
	ctx, cancel := context.WithTimeout(context.Background(), lookupTimeout)
	defer cancel()
	statement := "SELECT " + userColumns + " FROM users WHERE id IN (?" + strings.Repeat(",?", len(next.ids)-1) + ")"
	next.users, next.err = selectAll(l.store.Read(ctx), scanPlainUser, statement, next.ids...)
}
