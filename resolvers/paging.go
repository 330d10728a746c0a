package resolvers

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

// defaultPageSize stands in for a first that is null, which Relay sends for "not given".
const defaultPageSize = 50

func pageRequest(first int, after *string, offset *int) models.PageRequest {
	return models.PageRequest{First: first, After: after, Offset: offset}
}

func twoWayPageRequest(ctx context.Context, first *int, after *string, last *int, before *string, offset *int) (models.PageRequest, error) {
	request := models.PageRequest{First: defaultPageSize, After: after, Before: before, Offset: offset}
	hasFirst := first != nil && isGiven(ctx, "first")
	switch {
	case hasFirst && last != nil:
		return request, models.Invalid("last", "exclusive", "cannot be combined with first")
	case hasFirst:
		request.First = *first
	case last != nil:
		request.First = *last
		request.FromEnd = true
	default:
		request.FromEnd = before != nil && after == nil
	}
	return request, nil
}

// isGiven tells an argument that the caller set from one that has the schema's default.
func isGiven(ctx context.Context, name string) bool {
	argument := graphql.GetFieldContext(ctx).Field.Arguments.ForName(name)
	if argument == nil || argument.Value.Kind != ast.Variable {
		return argument != nil
	}
	return graphql.GetOperationContext(ctx).Variables[argument.Value.Raw] != nil
}
