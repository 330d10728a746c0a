// Package activity keeps what users do and try, outside the change log.
package activity

import (
	"cmp"
	"context"
	"slices"
	"strings"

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

// Summarize counts the activity that matches.
func (s *Service) Summarize(ctx context.Context, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	tallies, err := s.Store.Read(ctx).TallyActivity(filter)
	summary := &models.ActivitySummary{Filter: filter}
	byAction := map[string]int{}
	for _, tally := range tallies {
		summary.Add(tally.Type, tally.Action, tally.Total)
		if tally.Type != models.ActivityAuthentication {
			byAction[tally.Action] += tally.Total
		}
	}
	for action, count := range byAction {
		summary.Actions = append(summary.Actions, &models.ActionCount{Action: action, Count: count})
	}
	slices.SortFunc(summary.Actions, func(a, b *models.ActionCount) int {
		return cmp.Or(b.Count-a.Count, strings.Compare(a.Action, b.Action))
	})
	return summary, err
}

// ByDay counts the activity that matches for each day that has any.
func (s *Service) ByDay(ctx context.Context, filter models.ActivityFilter) (days []*models.ActivityDay, err error) {
	tallies, err := s.Store.Read(ctx).TallyActivityByDay(filter)
	for _, tally := range tallies {
		if len(days) == 0 || days[len(days)-1].Date != tally.Day {
			days = append(days, &models.ActivityDay{Date: tally.Day})
		}
		days[len(days)-1].Add(tally.Type, tally.Action, tally.Total)
	}
	return days, err
}

// DistinctTargets counts the different values under one key of the matching targets.
func (s *Service) DistinctTargets(ctx context.Context, filter models.ActivityFilter, key string) (int, error) {
	return s.Store.Read(ctx).CountDistinctTargets(filter, key)
}
