package resolvers

import (
	"context"

	"github.com/roster/roster/models"
)

func (r queryResolver) Activity(ctx context.Context, first int, after *string, offset *int, filter models.ActivityFilter) (*models.ActivityPage, error) {
	return r.Services.Activity.List(ctx, filter, pageRequest(first, after, offset))
}

func (r queryResolver) ActivitySummary(ctx context.Context, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	return r.Services.Activity.Summarize(ctx, filter)
}

func (r mutationResolver) RecordActivity(ctx context.Context, entries []*models.ActivityInput) (int, error) {
	return len(entries), r.Services.Activity.Record(ctx, entries)
}

func (r userResolver) Activity(ctx context.Context, user *models.User, first int, after *string, offset *int, filter models.ActivityFilter) (*models.ActivityPage, error) {
	return ofUser("", func(ctx context.Context, ids []string) (map[string]*models.ActivityPage, error) {
		return r.Services.Activity.Pages(ctx, ids, filter, pageRequest(first, after, offset))
	}).load(ctx, r.Resolver, user)
}

func (r userResolver) ActivitySummary(ctx context.Context, user *models.User, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	return ofUser("", func(ctx context.Context, ids []string) (map[string]*models.ActivitySummary, error) {
		return r.Services.Activity.SummarizeEach(ctx, ids, filter)
	}).load(ctx, r.Resolver, user)
}

func (r activityResolver) User(ctx context.Context, entry *models.Activity) (*models.User, error) {
	return referredUser(ctx, r.Resolver, entry, func(a *models.Activity) string { return a.UserID })
}

func (r summaryResolver) Days(ctx context.Context, summary *models.ActivitySummary) ([]*models.ActivityDay, error) {
	return ofSummary(r.Services.Activity.ByDay).load(ctx, r.Resolver, summary)
}

func (r summaryResolver) DistinctTargets(ctx context.Context, summary *models.ActivitySummary, key string) (int, error) {
	return ofSummary(func(ctx context.Context, summaries []*models.ActivitySummary) (map[string]int, error) {
		return r.Services.Activity.DistinctTargets(ctx, summaries, key)
	}).load(ctx, r.Resolver, summary)
}

func ofSummary[V any](fetch func(context.Context, []*models.ActivitySummary) (map[string]V, error)) relation[models.ActivitySummary, V] {
	userID := func(summary *models.ActivitySummary) string { return models.Text(summary.Filter.UserID) }
	return relation[models.ActivitySummary, V]{key: userID, fetch: fetch}
}
