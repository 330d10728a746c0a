package resolvers

import (
	"context"

	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/models"
)

func (r queryResolver) AuditLog(ctx context.Context, first int, after *string, offset *int, filter models.ChangeFilter) (*models.ChangePage, error) {
	page, err := r.Services.History.AuditLog(ctx, filter, pageRequest(first, after, offset))
	if err != nil {
		return nil, err
	}
	for _, entry := range page.Nodes {
		loadersOf(ctx).userIDs.add(models.Text(entry.ActorID), entry.TargetID)
	}
	return page, nil
}

func (r mutationResolver) RestoreUserVersion(ctx context.Context, id string, version int, expectedVersion *int, comment *string) (*models.UserUpdate, error) {
	return r.Services.History.Restore(ctx, users.Edit{UserID: id, ExpectedVersion: expectedVersion, Comment: comment}, version)
}

func (r userResolver) History(ctx context.Context, user *models.User, first int, after *string, offset *int) (*models.VersionPage, error) {
	page, err := r.Services.History.Versions(ctx, user.ID, pageRequest(first, after, offset))
	if err != nil {
		return nil, err
	}
	for _, version := range page.Nodes {
		loadersOf(ctx).userIDs.add(models.Text(version.ActorID))
	}
	return page, nil
}

func (r userResolver) AsOf(ctx context.Context, user *models.User, version int) (*models.User, error) {
	return r.Snapshot(ctx, user, version)
}

func (r userResolver) Snapshot(ctx context.Context, user *models.User, version int) (*models.User, error) {
	return r.Services.History.UserAsOf(ctx, user.ID, version)
}

func (r versionResolver) Actor(ctx context.Context, version *models.UserVersion) (*models.User, error) {
	return r.referredUser(ctx, version.ActorID)
}

func (r versionResolver) Changes(ctx context.Context, version *models.UserVersion) ([]*models.FieldChange, error) {
	return r.Services.History.ChangesOf(ctx, version)
}

func (r auditEntryResolver) Actor(ctx context.Context, entry *models.Change) (*models.User, error) {
	return r.referredUser(ctx, entry.ActorID)
}

func (auditEntryResolver) TargetKind(_ context.Context, entry *models.Change) (string, error) {
	return string(entry.TargetKind), nil
}

func (r auditEntryResolver) TargetUser(ctx context.Context, entry *models.Change) (*models.User, error) {
	if entry.TargetKind != models.TargetUser {
		return nil, nil
	}
	return r.referredUser(ctx, &entry.TargetID)
}
