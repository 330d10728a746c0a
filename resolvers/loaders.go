package resolvers

import (
	"context"
	"sync"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/models"
)

// maxBatch keeps a statement within the engines' limits on values.
const maxBatch = 10_000

// loaders batch the reads that a field would otherwise make for each item of a list.
//
// The first item to need a read has it made for all its siblings: the objects of
// which the query asks the same field (see siblings.go). So a batch needs no timer,
// adds no delay, and a page costs the same statements whatever its size.
type loaders struct {
	mu sync.Mutex
	// shared holds the batches that have a name.
	shared map[string]batch
	places map[string]*place
}

// batch holds what one kind of read has found, by key.
type batch map[string]loaded

type loaded struct {
	value any
	err   error
}

// relation is a read that leads from objects of type P to values of type V.
type relation[P, V any] struct {
	// name lets several fields share what was read. It is empty if the values
	// depend on the field's arguments.
	name string
	key  func(*P) string
	// fetch returns the values by key. One that it leaves out is V's zero.
	fetch func(context.Context, []*P) (map[string]V, error)
}

// load returns the value for the object whose field is being resolved.
func (rel relation[P, V]) load(ctx context.Context, r *Resolver, parent *P) (V, error) {
	l := &scopeOf(ctx).loaders
	l.mu.Lock()
	defer l.mu.Unlock()
	field := graphql.GetFieldContext(ctx)
	at := l.placeOf(field)
	if at.batch == nil {
		at.batch = l.batchNamed(rel.name)
		at.valueFor = func(sibling any) any {
			if sibling, ok := sibling.(*P); ok {
				return at.batch[rel.key(sibling)].value
			}
			return nil
		}
	}
	if _, known := at.batch[rel.key(parent)]; !known {
		rel.fetchMissing(ctx, at.batch, append([]any{parent}, l.siblings(ctx, r, field)...))
	}
	found := at.batch[rel.key(parent)]
	return found.value.(V), found.err
}

func (rel relation[P, V]) fetchMissing(ctx context.Context, into batch, objects []any) {
	var missing []*P
	for _, object := range objects {
		parent, ok := object.(*P)
		if !ok || len(missing) == maxBatch {
			continue
		}
		if _, known := into[rel.key(parent)]; !known {
			into[rel.key(parent)] = loaded{}
			missing = append(missing, parent)
		}
	}
	values, err := rel.fetch(ctx, missing)
	for _, parent := range missing {
		into[rel.key(parent)] = loaded{values[rel.key(parent)], err}
	}
}

func (l *loaders) batchNamed(name string) batch {
	if name == "" {
		return batch{}
	}
	if l.shared == nil {
		l.shared = map[string]batch{}
	}
	if l.shared[name] == nil {
		l.shared[name] = batch{}
	}
	return l.shared[name]
}

// fetchByID reads a value for each id.
type fetchByID[V any] = func(ctx context.Context, ids []string) (map[string]V, error)

// byID is a relation whose read takes only the ids that the objects have or refer to.
func byID[P, V any](name string, id func(*P) string, fetch fetchByID[V]) relation[P, V] {
	return relation[P, V]{name, id, func(ctx context.Context, parents []*P) (map[string]V, error) {
		ids := make([]string, len(parents))
		for i, parent := range parents {
			ids[i] = id(parent)
		}
		return fetch(ctx, ids)
	}}
}

func ofUser[V any](name string, fetch fetchByID[V]) relation[models.User, V] {
	return byID(name, func(user *models.User) string { return user.ID }, fetch)
}

func ofGroup[V any](name string, fetch fetchByID[V]) relation[models.Group, V] {
	return byID(name, func(group *models.Group) string { return group.ID }, fetch)
}

func ofRole[V any](name string, fetch fetchByID[V]) relation[models.Role, V] {
	return byID(name, func(role *models.Role) string { return role.ID }, fetch)
}

// referredUser loads the user whom an object names. id gives "" if it names none.
func referredUser[P any](ctx context.Context, r *Resolver, parent *P, id func(*P) string) (*models.User, error) {
	return byID("users", id, r.Services.Finder.ByID).load(ctx, r, parent)
}

// nonNil keeps an empty list from showing as null, which in a guarded field means refused.
func nonNil[T any](list []T, err error) ([]T, error) { return append([]T{}, list...), err }
