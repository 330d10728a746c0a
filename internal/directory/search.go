package directory

import (
	"context"

	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/models"
)

// SearchUsers reads a page of the users who match, best first.
func (d *Directory) SearchUsers(ctx context.Context, text string, includeInactive bool, request models.PageRequest) (*models.UserPage, error) {
	if err := request.Check().Err(); err != nil {
		return nil, err
	}
	result, err := d.Index.Search(ctx, search.Query{Text: text, IncludeInactive: includeInactive, First: request.First, Offset: request.Skip(), After: request.After})
	if err != nil {
		return nil, err
	}
	found := models.NewPage(result.IDs, request)
	users, err := d.UsersByID(ctx, found.Nodes)
	if err != nil {
		return nil, err
	}
	page := &models.UserPage{HasNext: found.HasNext, HasPrevious: found.HasPrevious}
	var places []int
	for place, id := range found.Nodes {
		// A user may have been deleted since the index answered.
		if user := users[id]; user != nil {
			page.Nodes, places = append(page.Nodes, user), append(places, place)
		}
	}
	page.Cursor = func(i int) string { return result.Cursor(places[i]) }
	page.Count = func(context.Context) (int, error) { return result.Total, nil }
	return page, nil
}

// RebuildIndex rebuilds this node's search index, and has the other nodes
// follow. It reports how many users the index holds.
func (d *Directory) RebuildIndex(ctx context.Context) (int, error) {
	err := d.Write(ctx, func(w *Write) error {
		w.Record(changelog.Entry{Action: models.ActionSearchRebuild, Kind: models.TargetSearchIndex})
		return nil
	})
	if err != nil {
		return 0, err
	}
	return d.Index.Rebuild(ctx)
}
