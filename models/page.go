package models

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"sync"
)

// Page is part of a list. Cursors and the total cost work, so they are
// computed only when asked for.
type Page[T any] struct {
	Nodes       []T
	HasNext     bool
	HasPrevious bool
	// Cursor marks the place of Nodes[i].
	Cursor func(i int) string
	// Count measures the whole list.
	Count func(ctx context.Context) (int, error)

	counted  sync.Once
	total    int
	countErr error
}

// Edge is an item with its cursor.
type Edge[T any] struct {
	Cursor string
	Node   T
}

// PageInfo says where a page lies in its list.
type PageInfo struct {
	HasNextPage     bool
	HasPreviousPage bool
	StartCursor     *string
	EndCursor       *string
}

// The pages that the API serves.
type (
	UserPage     = Page[*User]
	UserEdge     = Edge[*User]
	GroupPage    = Page[*Group]
	GroupEdge    = Edge[*Group]
	VersionPage  = Page[*UserVersion]
	VersionEdge  = Edge[*UserVersion]
	ChangePage   = Page[*Change]
	ChangeEdge   = Edge[*Change]
	ActivityPage = Page[*Activity]
	ActivityEdge = Edge[*Activity]
	ResourcePage = Page[*Resource]
	ResourceEdge = Edge[*Resource]
	SessionPage  = Page[*Session]
	SessionEdge  = Edge[*Session]
	BackupPage   = Page[*UserBackup]
	BackupEdge   = Edge[*UserBackup]
)

// NewPage makes a page from up to one item more than was asked for. The extra
// item only shows that a next page exists.
func NewPage[T any](items []T, request PageRequest) *Page[T] {
	return &Page[T]{
		Nodes:       items[:min(len(items), request.First)],
		HasNext:     len(items) > request.First,
		HasPrevious: !request.IsFirstPage(),
	}
}

// Edges pairs each item with its cursor.
func (p *Page[T]) Edges() []*Edge[T] {
	edges := make([]*Edge[T], len(p.Nodes))
	for i, node := range p.Nodes {
		edges[i] = &Edge[T]{Cursor: p.Cursor(i), Node: node}
	}
	return edges
}

// PageInfo says where the page lies.
func (p *Page[T]) PageInfo() *PageInfo {
	info := &PageInfo{HasNextPage: p.HasNext, HasPreviousPage: p.HasPrevious}
	if len(p.Nodes) > 0 {
		info.StartCursor, info.EndCursor = new(p.Cursor(0)), new(p.Cursor(len(p.Nodes)-1))
	}
	return info
}

// TotalCount is the length of the whole list.
func (p *Page[T]) TotalCount(ctx context.Context) (int, error) {
	p.counted.Do(func() { p.total, p.countErr = p.Count(ctx) })
	return p.total, p.countErr
}

// maxCursorBytes has room for the longest sort key and id, escaped and encoded.
const maxCursorBytes = 8 << 10

// ErrBadCursor refuses a cursor that is damaged or belongs to another list.
var ErrBadCursor = Invalid("after", "format", "must be a cursor from this list, in this order")

// EncodeCursor makes an opaque cursor of a position in a list.
func EncodeCursor(position any) string {
	return base64.RawURLEncoding.EncodeToString([]byte(JSON(position)))
}

// DecodeCursor reverses EncodeCursor, and reports whether it could.
func DecodeCursor(cursor string, position any) bool {
	if len(cursor) > maxCursorBytes {
		return false
	}
	raw, err := base64.RawURLEncoding.DecodeString(cursor)
	return err == nil && json.Unmarshal(raw, position) == nil
}
