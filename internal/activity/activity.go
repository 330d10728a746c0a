// Package activity keeps what users do and try, outside the change log.
package activity

import (
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/outside/geo"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service records and reads activity.
type Service struct {
	Store   *store.Store
	Clock   models.Clock
	Locator *geo.Locator
}

// Record stores what an application reports, outside the change log.
func (s *Service) Record(ctx context.Context, inputs []*models.ActivityInput) error {
	if err := directory.CheckBatch("entries", len(inputs)); err != nil {
		return err
	}
	var problems models.Violations
	entries := make([]*models.Activity, len(inputs))
	userIDs := make([]string, len(inputs))
	for i, input := range inputs {
		entries[i] = input.Activity(&problems, i, s.Clock.Now())
		userIDs[i] = input.UserID
	}
	if err := directory.CheckUsersExist(s.Store.Read(ctx), problems, "entries[%d].userId", userIDs); err != nil {
		return err
	}
	return s.Store.Transact(ctx, func(tx store.Tx) error { return tx.AddActivity(entries...) })
}

// NewSignInEntry describes an attempt to sign in, with where it came from.
func (s *Service) NewSignInEntry(ctx context.Context, userID, action, result string) *models.Activity {
	client := models.ClientFrom(ctx)
	entry := models.NewActivity(client, userID, s.Clock.Now(), models.ActivityAuthentication, action, result)
	entry.Country, entry.City = s.Locator.Locate(client.Address)
	return entry
}

// List reads a page of activity, newest first.
func (s *Service) List(ctx context.Context, filter models.ActivityFilter, request models.PageRequest) (*models.ActivityPage, error) {
	return s.Store.Read(ctx).ListActivity(filter, request)
}

// Pages is List for each of the users.
func (s *Service) Pages(ctx context.Context, userIDs []string, filter models.ActivityFilter, request models.PageRequest) (map[string]*models.ActivityPage, error) {
	return s.Store.Read(ctx).ActivityPages(userIDs, filter, request)
}
