package graphql

import (
	"bytes"
	"context"
	"encoding/json"
	"slices"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
)

const maxBatchOperations = 50

func isBatch(body []byte) bool { return bytes.HasPrefix(bytes.TrimSpace(body), []byte("[")) }

func decodeBatch(body []byte) ([]*graphql.RawParams, error) {
	var items []json.RawMessage
	if err := decodeJSON(body, &items); err != nil {
		return nil, httpbody.Explain(err)
	}
	if len(items) == 0 || len(items) > maxBatchOperations {
		return nil, models.BadRequest("A batch must have from 1 to %d operations.", maxBatchOperations)
	}
	batch := make([]*graphql.RawParams, len(items))
	for i, item := range items {
		var err error
		if batch[i], err = decodeParams(item); err != nil {
			return nil, models.BadRequest("Item %d of the batch must be a JSON object with a string query, and objects for variables and extensions.", i+1)
		}
	}
	return batch, nil
}

// runBatch runs the operations in order, as one request under one set of limits.
// An operation that fails does not stop those after it.
func (e *Engine) runBatch(ctx context.Context, batch []*graphql.RawParams) []*graphql.Response {
	used := &usage{}
	operations := make([]*graphql.OperationContext, len(batch))
	errs := make([]gqlerror.List, len(batch))
	for i, params := range batch {
		operations[i], errs[i] = e.CreateOperationContext(context.WithValue(ctx, usageKey{}, used), params)
		if excess := used.excess(); excess != nil {
			shown := *models.Shown(excess)
			shown.Message += " The operations of a batch count together, so it may help to send fewer at once."
			// A client expects an answer for each operation.
			return slices.Repeat([]*graphql.Response{e.refuse(ctx, &shown)}, len(batch))
		}
	}

	ctx, cancel := context.WithTimeout(ctx, e.Timeout)
	defer cancel()
	whole := &answer{limits: requestLimits}
	responses := make([]*graphql.Response, len(batch))
	for i, operation := range operations {
		if errs[i] != nil {
			responses[i] = e.DispatchError(ctx, errs[i])
		} else {
			responses[i] = e.executeWithin(ctx, operation, whole)
		}
	}
	return responses
}

func encodeBatch(responses []*graphql.Response) []byte {
	var parts [][]byte
	separator := "["
	for _, response := range responses {
		parts = append(parts, encodeResponse(separator, response, ""))
		separator = ","
		// Dropping the first copy keeps the batch from being held three times.
		response.Data = nil
	}
	return slices.Concat(append(parts, []byte("]"))...)
}
