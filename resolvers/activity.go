package resolvers

import (
	"context"

	"github.com/roster/roster/models"
)

func (r queryResolver) Activity(ctx context.Context, first int, after *string, offset *int, filter models.ActivityFilter) (*models.ActivityPage, error) {
	page, err := r.Services.Activity.List(ctx, filter, pageRequest(first, after, offset))
	if err != nil {
		return nil, err
	}
	for _, entry := range page.Nodes {
		loadersOf(ctx).userIDs.add(entry.UserID)
	}
	return page, nil
}

func (r queryResolver) ActivitySummary(ctx context.Context, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	return r.Services.Activity.Summarize(ctx, filter)
}

func (r mutationResolver) RecordActivity(ctx context.Context, entries []*models.ActivityInput) (int, error) {
	return len(entries), r.Services.Activity.Record(ctx, entries)
}

func (r userResolver) Activity(ctx context.Context, user *models.User, first int, after *string, offset *int, filter models.ActivityFilter) (*models.ActivityPage, error) {
	filter.UserID = &user.ID
	return r.Services.Activity.List(ctx, filter, pageRequest(first, after, offset))
}

func (r userResolver) ActivitySummary(ctx context.Context, user *models.User, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	filter.UserID = &user.ID
	return r.Services.Activity.Summarize(ctx, filter)
}

func (r activityResolver) User(ctx context.Context, entry *models.Activity) (*models.User, error) {
	return r.referredUser(ctx, &entry.UserID)
}

func (r summaryResolver) Days(ctx context.Context, summary *models.ActivitySummary) ([]*models.ActivityDay, error) {
	return r.Services.Activity.ByDay(ctx, summary.Filter)
}

func (r summaryResolver) DistinctTargets(ctx context.Context, summary *models.ActivitySummary, key string) (int, error) {
	return r.Services.Activity.DistinctTargets(ctx, summary.Filter, key)
}
