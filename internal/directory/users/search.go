package users

import (
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/models"
)

// Search reads a page of the users who match, best first.
func (s *Finder) Search(ctx context.Context, text string, includeInactive bool, request models.PageRequest) (*models.UserPage, error) {
	if err := request.Check().Err(); err != nil {
		return nil, err
	}
	result, err := s.Index.Search(ctx, search.Query{Text: text, IncludeInactive: includeInactive, First: request.First, Offset: request.Skip(), After: request.After})
	if err != nil {
		return nil, err
	}
	found := models.NewPage(result.IDs, request)
	users, err := s.ByID(ctx, found.Nodes)
	if err != nil {
		return nil, err
	}
	page := &models.UserPage{HasNext: found.HasNext, HasPrevious: found.HasPrevious}
	var places []int
	for place, id := range found.Nodes {
		// A user may have been deleted since the index answered.
		if user := users[id]; user != nil {
			page.Nodes = append(page.Nodes, user)
			places = append(places, place)
		}
	}
	page.Cursor = func(i int) string { return result.Cursor(places[i]) }
	page.Count = func(context.Context) (int, error) { return result.Total, nil }
	return page, nil
}

// RebuildIndex rebuilds this node's search index, and has the other nodes
// follow. It reports how many users the index holds.
func (s *Finder) RebuildIndex(ctx context.Context) (int, error) {
	err := s.Directory.Write(ctx, func(w *directory.Write) error {
		w.Record(changelog.Entry{Action: models.ActionSearchRebuild, Kind: models.TargetSearchIndex})
		return nil
	})
	if err != nil {
		return 0, err
	}
	return s.Index.Rebuild(ctx)
}
