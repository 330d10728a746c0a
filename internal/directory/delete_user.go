package directory

import (
	"context"

	"github.com/roster/roster/models"
)

// DeleteUser removes a user with all that is personal about them, after handing
// their resources to another user and keeping a backup, if asked to.
func (d *Directory) DeleteUser(ctx context.Context, id string, transferTo *string, keepBackup bool) (*models.UserDeletion, error) {
	return WriteResult(ctx, d, func(w *Write) (*models.UserDeletion, error) {
		user, err := w.ExistingUser(id)
		if err != nil {
			return nil, err
		}
		if err := w.checkDelete(user); err != nil {
			return nil, err
		}
		deletion := &models.UserDeletion{DeletedID: id, DeletedAt: w.Now, TransferredToID: transferTo}
		if deletion.Resources, err = w.Read.CountResources(id); err != nil {
			return nil, err
		}
		if transferTo != nil {
			if err := w.transfer(id, *transferTo); err != nil {
				return nil, err
			}
		}
		if keepBackup {
			if deletion.BackupID, err = d.backUp(w, user); err != nil {
				return nil, err
			}
		}
		details := map[string]any{"transferredTo": transferTo, "backup": deletion.BackupID}
		w.RecordOn(id, models.ActionUserDelete, details)
		return deletion, w.Raw.DeleteUser(id)
	})
}

func (w *Write) transfer(fromID, toID string) error {
	heir, err := w.Read.User(toID)
	if err != nil {
		return err
	}
	if heir == nil || toID == fromID {
		return models.Invalid("transferTo", "unknown", "must be the id of another user")
	}
	return w.Raw.TransferResources(fromID, toID)
}
