package resolvers

import (
	"context"
	"sync"

	"github.com/roster/roster/models"
)

// loaders batch the reads that a field would otherwise make for each item.
//
// A resolver that returns a list first adds the ids that its items refer to, so
// a batch needs no timer: it adds no delay, and a page always costs the same statements.
type loaders struct {
	userIDs, groupIDs, roleIDs expected

	users        batch[*models.User]
	signInStats  batch[models.SignInStats]
	apiKeys      batch[[]*models.APIKey]
	factors      batch[[]*models.Factor]
	backupCodes  batch[int]
	identities   batch[[]*models.LinkedIdentity]
	memberCounts batch[int]
	roleCounts   batch[int]
}

func loadersOf(ctx context.Context) *loaders { return &scopeOf(ctx).loaders }

// expected lists the ids that fields may go on to ask about.
type expected struct {
	mu  sync.Mutex
	ids []string
}

func (e *expected) add(ids ...string) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.ids = append(e.ids, ids...)
}

func (e *expected) all() []string {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.ids
}

func (l *loaders) expectUsers(users []*models.User) {
	for _, user := range users {
		l.userIDs.add(user.ID)
		l.roleIDs.add(user.RoleID)
		l.groupIDs.add(user.GroupIDs...)
	}
}

// batch holds what one kind of read has found, by id.
type batch[V any] struct {
	mu      sync.Mutex
	results map[string]loaded[V]
}

type loaded[V any] struct {
	value V
	err   error
}

// load returns one id's value. The first miss fetches it for every id expected so far.
func (b *batch[V]) load(ctx context.Context, id string, others *expected, fetch func(context.Context, []string) (map[string]V, error)) (V, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if _, ok := b.results[id]; !ok {
		missing := []string{id}
		for _, other := range others.all() {
			if _, ok := b.results[other]; !ok && len(missing) < maxBatch {
				missing = append(missing, other)
			}
		}
		missing = models.SortedSet(missing)
		values, err := fetch(ctx, missing)
		if b.results == nil {
			b.results = make(map[string]loaded[V], len(missing))
		}
		for _, id := range missing {
			b.results[id] = loaded[V]{values[id], err}
		}
	}
	return b.results[id].value, b.results[id].err
}

// maxBatch keeps a statement within the engines' limits on values.
const maxBatch = 10_000

// referredUser loads the user whom an entity names, if it names one.
func (r *Resolver) referredUser(ctx context.Context, id *string) (*models.User, error) {
	if id == nil {
		return nil, nil
	}
	l := loadersOf(ctx)
	return l.users.load(ctx, *id, &l.userIDs, r.Services.Finder.ByID)
}

func pageRequest(first int, after *string, offset *int) models.PageRequest {
	return models.PageRequest{First: first, After: after, Offset: offset}
}

// nonNil keeps an empty list from showing as null, which in a guarded field means refused.
func nonNil[T any](list []T, err error) ([]T, error) { return append([]T{}, list...), err }
