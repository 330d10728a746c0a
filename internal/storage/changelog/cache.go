package changelog

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/maypok86/otter/v2"

	"github.com/roster/roster/models"
)

// Cache holds entities of one kind by id, each until a change names it. It is
// as fresh as the last CatchUp.
type Cache[T any] struct {
	kind    models.TargetKind
	entries *otter.Cache[string, *T]
	load    func(ctx context.Context, id string) (*T, error)

	// generation tells a load that a change overtook it, so it must not be kept.
	mu         sync.Mutex
	generation atomic.Uint64
}

// NewCache keeps up to size entities. load returns nil for one that is absent.
func NewCache[T any](log *Log, kind models.TargetKind, size int, load func(context.Context, string) (*T, error)) *Cache[T] {
	cache := &Cache[T]{kind: kind, load: load, entries: otter.Must(&otter.Options[string, *T]{MaximumSize: size})}
	log.follow(follower{cache.forget, cache.forgetAll})
	return cache
}

// Get returns the shared entity, which must not be edited, or nil.
func (c *Cache[T]) Get(ctx context.Context, id string) (*T, error) {
	if entity, ok := c.entries.GetIfPresent(id); ok {
		return entity, nil
	}
	generation := c.generation.Load()
	entity, err := c.load(ctx, id)
	if entity == nil || err != nil {
		return nil, err
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	if generation == c.generation.Load() {
		c.entries.Set(id, entity)
	}
	return entity, nil
}

// Peek is Get without keeping what it has to load.
func (c *Cache[T]) Peek(ctx context.Context, id string) (*T, error) {
	if entity, ok := c.entries.GetIfPresent(id); ok {
		return entity, nil
	}
	return c.load(ctx, id)
}

func (c *Cache[T]) forget(change *models.Change) {
	if change.TargetKind == c.kind {
		c.mu.Lock()
		defer c.mu.Unlock()
		c.generation.Add(1)
		c.entries.Invalidate(change.TargetID)
	}
}

func (c *Cache[T]) forgetAll() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.generation.Add(1)
	c.entries.InvalidateAll()
}

// Value holds one thing until any change of certain kinds.
type Value[T any] struct {
	kinds []models.TargetKind
	load  func(ctx context.Context) (T, error)
	// loading admits one loader. Unlike a mutex, it lets a waiter give up.
	loading    chan struct{}
	generation atomic.Uint64
	current    atomic.Pointer[loaded[T]]
}

type loaded[T any] struct {
	value      T
	generation uint64
}

// NewValue loads the value when it is first needed, and after each such change.
func NewValue[T any](log *Log, load func(context.Context) (T, error), kinds ...models.TargetKind) *Value[T] {
	value := &Value[T]{kinds: kinds, load: load, loading: make(chan struct{}, 1)}
	log.follow(follower{value.forget, value.forgetAll})
	return value
}

// Get returns the shared value, which must not be edited.
func (v *Value[T]) Get(ctx context.Context) (T, error) {
	if current := v.fresh(); current != nil {
		return current.value, nil
	}
	select {
	case v.loading <- struct{}{}:
		defer func() { <-v.loading }()
	case <-ctx.Done():
		var none T
		return none, ctx.Err()
	}
	if current := v.fresh(); current != nil {
		return current.value, nil
	}
	generation := v.generation.Load()
	value, err := v.load(ctx)
	if err == nil {
		v.current.Store(&loaded[T]{value, generation})
	}
	return value, err
}

func (v *Value[T]) fresh() *loaded[T] {
	if current := v.current.Load(); current != nil && current.generation == v.generation.Load() {
		return current
	}
	return nil
}

func (v *Value[T]) forget(change *models.Change) {
	if slices.Contains(v.kinds, change.TargetKind) {
		v.forgetAll()
	}
}

func (v *Value[T]) forgetAll() { v.generation.Add(1) }
