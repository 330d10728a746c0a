package store

import (
	"context"
	"time"

	"github.com/roster/roster/models"
)

const (
	maxLookupIDs = 32
	// A longer id fits no row, and could make a statement too large for the others in it.
	maxIDBytes    = 256
	lookupTimeout = 30 * time.Second
)

// lookup is one caller's question. Its answer is there once done is closed.
type lookup struct {
	id   string
	done chan struct{}
	user *models.User
	err  error
}

// LookUpUser is Reader.User for a single read outside any transaction. Callers who
// arrive while a statement is running share the next one, since its fixed cost is
// most of the cost of one row; BenchmarkSharedLookup shows what that saves. The
// read starts after the call, so it is never stale. Clone the result to edit it.
func (s *Store) LookUpUser(ctx context.Context, id string) (*models.User, error) {
	if len(id) > maxIDBytes {
		return nil, nil
	}
	if s.unsharedLookups {
		return s.Read(ctx).User(id)
	}
	asked := &lookup{id: id, done: make(chan struct{})}
	s.lookups.Add(asked)
	select {
	case <-asked.done:
		return asked.user, asked.err
	case <-ctx.Done():
		return nil, translating{}.Translate(ctx.Err())
	}
}

// answerLookups has a context of its own, so that one caller's leaving fails no other.
func (s *Store) answerLookups(lookups []*lookup) {
	ctx, cancel := context.WithTimeout(context.Background(), lookupTimeout)
	defer cancel()
	ids := make([]string, len(lookups))
	for i, asked := range lookups {
		ids[i] = asked.id
	}
	users, err := s.Read(ctx).UsersByID(ids)
	for _, asked := range lookups {
		asked.user = users[asked.id]
		asked.err = err
		close(asked.done)
	}
}
