package resolvers

import (
	"context"

	"github.com/roster/roster/graph/model"

	"github.com/roster/roster/models"
)

func (r queryResolver) UserBackups(ctx context.Context, first int, after *string, offset *int) (*models.BackupPage, error) {
	return r.Services.Deletion.Backups(ctx, pageRequest(first, after, offset))
}

func (r queryResolver) DownloadUserBackup(ctx context.Context, id string) (models.Object, error) {
	return r.Services.Deletion.DownloadBackup(ctx, id)
}

func (r mutationResolver) DeleteUser(ctx context.Context, id string, transferTo *string, keepBackup bool) (*models.UserDeletion, error) {
	return r.Services.Deletion.Delete(ctx, id, transferTo, keepBackup)
}

func (r mutationResolver) DeleteUsers(ctx context.Context, ids []string, transferTo *string, keepBackup bool) (*model.DeleteUsersPayload, error) {
	deletions, err := r.Services.Deletion.DeleteMany(ctx, ids, transferTo, keepBackup)
	payload := &model.DeleteUsersPayload{Deletions: deletions}
	for _, deletion := range deletions {
		payload.DeletedIds = append(payload.DeletedIds, deletion.DeletedID)
	}
	return payload, err
}

func (r mutationResolver) RestoreUserBackup(ctx context.Context, id string) (*models.UserUpdate, error) {
	return r.Services.Deletion.RestoreBackup(ctx, id)
}

func (r mutationResolver) DeleteUserBackup(ctx context.Context, id string) (bool, error) {
	return true, r.Services.Deletion.DeleteBackup(ctx, id)
}
