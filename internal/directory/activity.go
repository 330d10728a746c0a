package directory

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// RecordActivity stores what an application reports, outside the change log.
func (d *Directory) RecordActivity(ctx context.Context, inputs []*models.ActivityInput) error {
	if err := CheckBatch("entries", len(inputs)); err != nil {
		return err
	}
	var problems models.Violations
	entries, users := make([]*models.Activity, len(inputs)), make([]string, len(inputs))
	for i, input := range inputs {
		entries[i], users[i] = input.Activity(&problems, i, d.Clock.Now()), input.UserID
	}
	if err := CheckUsersExist(d.Store.Read(ctx), problems, "entries[%d].userId", users); err != nil {
		return err
	}
	return d.Store.Transact(ctx, func(tx store.Tx) error { return tx.AddActivity(entries...) })
}

// recordActivity adds a user's write to their activity, as its main log entry: the
// last one that is not a revocation which the change brought with it.
func (w *Write) recordActivity() error {
	changes := w.log.Recorded()
	if w.Actor.User == nil || len(changes) == 0 {
		return nil
	}
	main := changes[0]
	for _, change := range changes {
		if change.Action != models.ActionSessionEnd && change.Action != models.ActionAPIKeyRevoke {
			main = change
		}
	}
	entry := models.NewActivity(w.Client, w.Actor.User.ID, w.Now, models.ActivityDirectory, main.Action, models.ResultSuccess)
	entry.Target = models.Object{"kind": main.TargetKind, "id": main.TargetID}
	return w.Raw.AddActivity(entry)
}

// Activity reads a page of activity, newest first.
func (d *Directory) Activity(ctx context.Context, filter models.ActivityFilter, request models.PageRequest) (*models.ActivityPage, error) {
	return d.Store.Read(ctx).ListActivity(filter, request)
}

// SummarizeActivity counts the activity that matches.
func (d *Directory) SummarizeActivity(ctx context.Context, filter models.ActivityFilter) (*models.ActivitySummary, error) {
	tallies, err := d.Store.Read(ctx).TallyActivity(filter)
	summary, byAction := &models.ActivitySummary{Filter: filter}, map[string]int{}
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

// ActivityByDay counts the activity that matches for each day that has any.
func (d *Directory) ActivityByDay(ctx context.Context, filter models.ActivityFilter) (days []*models.ActivityDay, err error) {
	tallies, err := d.Store.Read(ctx).TallyActivityByDay(filter)
	for _, tally := range tallies {
		if len(days) == 0 || days[len(days)-1].Date != tally.Day {
			days = append(days, &models.ActivityDay{Date: tally.Day})
		}
		days[len(days)-1].Add(tally.Type, tally.Action, tally.Total)
	}
	return days, err
}

// DistinctTargets counts the different values under one key of the matching targets.
func (d *Directory) DistinctTargets(ctx context.Context, filter models.ActivityFilter, key string) (int, error) {
	return d.Store.Read(ctx).CountDistinctTargets(filter, key)
}
