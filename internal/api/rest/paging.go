package rest

import (
	"math"

	"github.com/roster/roster/models"
)

// pageSize keeps the widest user within GraphQL's limit on complexity.
const pageSize = 500

// Pages reads the items after a cursor. next is nil on the last page.
type Pages[T any] func(after *string) (items []T, next *string, err error)

// Window is the part of a list that a caller wants, which may be many pages.
// The zero Window is the whole list.
type Window struct {
	// Limit is 0 for all that follows.
	Limit  int
	Offset int
	After  *string
}

// Within reads a window a page at a time. It can be read once.
func Within[T any](window Window, read func(models.PageRequest) (items []T, next *string, err error)) Pages[T] {
	remaining := window.Limit
	if remaining == 0 {
		remaining = math.MaxInt
	}
	size := pageSize
	return func(after *string) ([]T, *string, error) {
		request := models.PageRequest{First: min(remaining, size), After: after}
		if after == nil {
			request.After = window.After
			request.Offset = &window.Offset
		}
		items, next, err := read(request)
		// The caller cannot ask for smaller pages, so that is done for them.
		for err != nil && models.Shown(err).Reason == "ANSWER_TOO_LARGE" && request.First > 1 {
			size = request.First / 2
			request.First = size
			items, next, err = read(request)
		}
		remaining -= len(items)
		if remaining == 0 {
			next = nil
		}
		return items, next, err
	}
}

// NextCursor is where the next page starts, or nil on the last one.
func NextCursor(page models.PageInfo) *string {
	if !page.HasNextPage {
		return nil
	}
	return page.EndCursor
}

// ShowAll turns each node into a dialect's shape.
func ShowAll[N, T any](nodes []N, show func(*N) T) []T {
	shown := make([]T, len(nodes))
	for i := range nodes {
		shown[i] = show(&nodes[i])
	}
	return shown
}
