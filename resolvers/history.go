package resolvers

import (
	"context"
	"strconv"

	"github.com/roster/roster/internal/directory/history"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/models"
)

func (r queryResolver) AuditLog(ctx context.Context, first int, after *string, offset *int, filter models.ChangeFilter) (*models.ChangePage, error) {
	return r.Services.History.AuditLog(ctx, filter, pageRequest(first, after, offset))
}

func (r mutationResolver) RestoreUserVersion(ctx context.Context, id string, version int, expectedVersion *int, comment *string) (*models.UserUpdate, error) {
	return r.Services.History.Restore(ctx, users.Edit{UserID: id, ExpectedVersion: expectedVersion, Comment: comment}, version)
}

func (r userResolver) History(ctx context.Context, user *models.User, first int, after *string, offset *int) (*models.VersionPage, error) {
	return ofUser("", func(ctx context.Context, ids []string) (map[string]*models.VersionPage, error) {
		return r.Services.History.Versions(ctx, ids, pageRequest(first, after, offset))
	}).load(ctx, r.Resolver, user)
}

func (r userResolver) AsOf(ctx context.Context, user *models.User, version int) (*models.User, error) {
	return r.Snapshot(ctx, user, version)
}

func (r userResolver) Snapshot(ctx context.Context, user *models.User, version int) (*models.User, error) {
	return ofUser("", func(ctx context.Context, ids []string) (map[string]*models.User, error) {
		return r.Services.History.Snapshots(ctx, ids, version)
	}).load(ctx, r.Resolver, user)
}

func (r versionResolver) Actor(ctx context.Context, version *models.UserVersion) (*models.User, error) {
	return referredUser(ctx, r.Resolver, version, func(v *models.UserVersion) string { return models.Text(v.ActorID) })
}

func (r versionResolver) User(ctx context.Context, version *models.UserVersion) (*models.User, error) {
	return r.Snapshot(ctx, version)
}

// Snapshot reads nothing. It has a loader so that the fields below know all the snapshots.
func (r versionResolver) Snapshot(ctx context.Context, version *models.UserVersion) (*models.User, error) {
	key := func(v *models.UserVersion) string { return strconv.Itoa(v.Version) + " " + v.UserID }
	decode := func(ctx context.Context, versions []*models.UserVersion) (_ map[string]*models.User, err error) {
		snapshots := map[string]*models.User{}
		for _, v := range versions {
			if snapshots[key(v)], err = history.Snapshot(ctx, v); err != nil {
				return nil, err
			}
		}
		return snapshots, nil
	}
	return relation[models.UserVersion, *models.User]{key: key, fetch: decode}.load(ctx, r.Resolver, version)
}

func (r versionResolver) Changes(ctx context.Context, version *models.UserVersion) ([]*models.FieldChange, error) {
	return r.Services.History.ChangesOf(ctx, version)
}

func (r auditEntryResolver) Actor(ctx context.Context, entry *models.Change) (*models.User, error) {
	return referredUser(ctx, r.Resolver, entry, func(e *models.Change) string { return models.Text(e.ActorID) })
}

func (auditEntryResolver) TargetKind(_ context.Context, entry *models.Change) (string, error) {
	return string(entry.TargetKind), nil
}

func (r auditEntryResolver) TargetUser(ctx context.Context, entry *models.Change) (*models.User, error) {
	return referredUser(ctx, r.Resolver, entry, func(e *models.Change) string {
		if e.TargetKind != models.TargetUser {
			return ""
		}
		return e.TargetID
	})
}
