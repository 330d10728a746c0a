package rest

import (
	"slices"

	"github.com/99designs/gqlgen/graphql"
)

// Changed is the patch field for a value that was sent: absent when it was left
// out or equals what the dialect showed, so that it needs no permission.
func Changed[T comparable](sent *T, shown T) graphql.Omittable[*T] {
	if sent == nil || *sent == shown {
		return graphql.Omittable[*T]{}
	}
	return graphql.OmittableOf(sent)
}

// ChangedList is Changed for a list, which is nil when it was left out.
func ChangedList(sent, shown []string) graphql.Omittable[[]string] {
	if sent == nil || slices.Equal(sent, shown) {
		return graphql.Omittable[[]string]{}
	}
	return graphql.OmittableOf(sent)
}
