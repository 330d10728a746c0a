package graphql

import (
	"context"

	"github.com/maypok86/otter/v2"
)

const (
	// Entries are weighed by their query text, so large ones cannot fill memory.
	cachedQueryBytes = 512 << 10
	entryOverhead    = 128
)

// queryCache is a graphql.Cache of parsed or of persisted queries.
type queryCache[V any] struct{ entries *otter.Cache[string, V] }

func newQueryCache[V any](size func(key string, value V) int) queryCache[V] {
	return queryCache[V]{otter.Must(&otter.Options[string, V]{
		MaximumWeight: cachedQueryBytes,
		Weigher: func(key string, value V) uint32 {
			return uint32(size(key, value) + entryOverhead) //nolint:gosec // The body limit bounds the size.
		},
	})}
}

func (c queryCache[V]) Get(_ context.Context, key string) (V, bool) {
	return c.entries.GetIfPresent(key)
}

func (c queryCache[V]) Add(_ context.Context, key string, value V) { c.entries.Set(key, value) }
