package activity

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// The results here are by user id. That of everyone's activity is under "".

// Summarize counts the activity that matches.
func (s *Service) Summarize(ctx context.Context, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	if filter.UserID != nil {
		summaries, err := s.SummarizeEach(ctx, []string{*filter.UserID}, filter)
		return summaries[*filter.UserID], err
	}
	tallies, err := s.Store.Read(ctx).TallyActivity(nil, filter)
	if err != nil {
		return nil, err
	}
	summary := newSummary(filter, tallies)
	return summary, models.MeterFrom(ctx)(summary)
}

// SummarizeEach is Summarize for each of the users, in place of the filter's own.
func (s *Service) SummarizeEach(ctx context.Context, userIDs []string, filter models.ActivityFilter) (map[string]*models.ActivitySummary, error) {
	tallies, err := s.Store.Read(ctx).TallyActivity(userIDs, filter)
	if err != nil {
		return nil, err
	}
	byUser := map[string][]store.ActivityTally{}
	for _, tally := range tallies {
		byUser[tally.UserID] = append(byUser[tally.UserID], tally)
	}
	summaries := map[string]*models.ActivitySummary{}
	for _, id := range userIDs {
		filter.UserID = &id
		summaries[id] = newSummary(filter, byUser[id])
		if err := models.MeterFrom(ctx)(summaries[id]); err != nil {
			return nil, err
		}
	}
	return summaries, nil
}

func newSummary(filter models.ActivityFilter, tallies []store.ActivityTally) *models.ActivitySummary {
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
	return summary
}

// ByDay counts what each summary covers for each day that has any. The summaries
// must differ only in their user.
func (s *Service) ByDay(ctx context.Context, summaries []*models.ActivitySummary) (map[string][]*models.ActivityDay, error) {
	userIDs, err := meterRescan(ctx, summaries)
	if err != nil {
		return nil, err
	}
	tallies, err := s.Store.Read(ctx).TallyActivityByDay(userIDs, summaries[0].Filter)
	byUser := map[string][]*models.ActivityDay{}
	for _, tally := range tallies {
		days := byUser[tally.UserID]
		if len(days) == 0 || days[len(days)-1].Date != tally.Day {
			days = append(days, &models.ActivityDay{Date: tally.Day})
		}
		days[len(days)-1].Add(tally.Type, tally.Action, tally.Total)
		byUser[tally.UserID] = days
	}
	return byUser, err
}

// DistinctTargets counts, for summaries like those of ByDay, the different values
// under one key of the targets.
func (s *Service) DistinctTargets(ctx context.Context, summaries []*models.ActivitySummary, key string) (map[string]int, error) {
	userIDs, err := meterRescan(ctx, summaries)
	if err != nil {
		return nil, err
	}
	return s.Store.Read(ctx).CountDistinctTargets(userIDs, summaries[0].Filter, key)
}

// meterRescan tells the meter that the summaries' entries are gone through again,
// and lists their users.
func meterRescan(ctx context.Context, summaries []*models.ActivitySummary) (userIDs []string, err error) {
	for _, summary := range summaries {
		if err := models.MeterFrom(ctx)(new(*summary)); err != nil {
			return nil, err
		}
		if summary.Filter.UserID != nil {
			userIDs = append(userIDs, *summary.Filter.UserID)
		}
	}
	return userIDs, nil
}
