package deletion

import (
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/history"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/models"
)

// RestoreBackup brings a deleted user back as a new version, and uses up the
// backup. Resources that have found another owner stay with them.
func (s *Service) RestoreBackup(ctx context.Context, id string) (*models.UserUpdate, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (*models.UserUpdate, error) {
		update := &models.UserUpdate{Before: &models.User{}}
		err := s.eachPart(w.Read, id, func(part *backupPart) error {
			switch {
			case part.User != nil:
				update.User = part.User
				update.Skipped = history.DropDeleted(w, part.User, models.DefaultRoleID)
				return restoreAccount(w, part)
			case part.Versions != nil:
				return w.Raw.AddUserVersion(part.Versions...)
			case part.Activity != nil:
				return w.Raw.AddActivity(part.Activity...)
			default:
				return w.Raw.SetResources(part.Resources, false)
			}
		})
		if err != nil {
			return nil, err
		}
		return update, w.Raw.DeleteBackup(id)
	})
}

func restoreAccount(w *directory.Write, part *backupPart) error {
	if err := users.CheckCreate(w, part.User); err != nil {
		return err
	}
	if err := w.SaveUser(models.ActionUserRestore, nil, part.User, new("Restored from a backup.")); err != nil {
		return err
	}
	if err := w.Raw.SetPassword(part.User, part.PasswordHash); err != nil {
		return err
	}
	if err := w.Raw.AddFactors(part.Factors...); err != nil {
		return err
	}
	if err := w.Raw.SetBackupCodes(part.User.ID, part.BackupCodes); err != nil {
		return err
	}
	if err := w.Raw.AddIdentities(part.Identities...); err != nil {
		return err
	}
	return w.Raw.RestoreSignInStats(part.User.ID, part.SignIns)
}
