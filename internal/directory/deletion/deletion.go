// Package deletion removes users, and can keep a backup from which to bring one back.
package deletion

import (
	"cmp"
	"context"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service deletes users, and serves their backups.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
	Keyring   *secret.Keyring
	Clock     models.Clock
}

// Delete removes a user with all that is personal about them, after handing
// their resources to another user and keeping a backup, if asked to.
func (s *Service) Delete(ctx context.Context, id string, transferTo *string, keepBackup bool) (*models.UserDeletion, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.UserDeletion, error) {
		return s.deleteOne(w, id, transferTo, keepBackup)
	})
}

// DeleteMany is Delete for all the users, or for none.
func (s *Service) DeleteMany(ctx context.Context, ids []string, transferTo *string, keepBackup bool) ([]*models.UserDeletion, error) {
	if transferTo != nil && slices.Contains(ids, *transferTo) {
		return nil, models.Invalid("transferTo", "unknown", "must be the id of a user who is not being deleted")
	}
	return directory.WriteEach(ctx, s.Directory, ids, func(w *directory.Write, id string) (*models.UserDeletion, error) {
		return s.deleteOne(w, id, transferTo, keepBackup)
	})
}

func (s *Service) deleteOne(w *directory.Write, id string, transferTo *string, keepBackup bool) (*models.UserDeletion, error) {
	user, err := w.ExistingUser(id)
	if err != nil {
		return nil, err
	}
	if err := checkDelete(w, user); err != nil {
		return nil, err
	}
	deletion := &models.UserDeletion{DeletedID: id, DeletedAt: w.Now, TransferredToID: transferTo}
	if deletion.Resources, err = w.Read.CountResources(id); err != nil {
		return nil, err
	}
	if transferTo != nil {
		if err := transfer(w, id, *transferTo); err != nil {
			return nil, err
		}
	}
	if keepBackup {
		if deletion.BackupID, err = s.backUp(w, user); err != nil {
			return nil, err
		}
	}
	return deletion, w.DeleteUser(id, map[string]any{"transferredTo": transferTo, "backup": deletion.BackupID})
}

// checkDelete holds the rules for removing a user.
func checkDelete(w *directory.Write, user *models.User) error {
	if err := w.CheckManagementOn(); err != nil {
		return err
	}
	if w.Actor.Is(user.ID) {
		return models.ErrCannotDeleteSelf
	}
	return cmp.Or(w.CheckMayChange(user), w.CheckAdminRemains(user, nil))
}

func transfer(w *directory.Write, fromID, toID string) error {
	heir, err := w.Read.User(toID)
	if err != nil {
		return err
	}
	if heir == nil || toID == fromID {
		return models.Invalid("transferTo", "unknown", "must be the id of another user")
	}
	return w.Raw.TransferResources(fromID, toID)
}
