package factors

import (
	"context"
	"slices"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

const (
	backupCodeCount  = 5
	backupCodeDigits = 8
)

func (s *Service) hashBackupCode(userID, code string) string {
	return s.Keyring.Hash("backup code", userID+" "+code)
}

func (s *Service) newBackupCodes(userID string) (codes, hashes []string) {
	for len(codes) < backupCodeCount {
		if code := randomDigits(backupCodeDigits); !slices.Contains(codes, code) {
			codes = append(codes, code)
			hashes = append(hashes, s.hashBackupCode(userID, code))
		}
	}
	return codes, hashes
}

// BackupCodeCounts counts the unused backup codes of users, by id.
func (s *Service) BackupCodeCounts(ctx context.Context, userIDs []string) (map[string]int, error) {
	return s.Store.Read(ctx).BackupCodeCounts(userIDs)
}

// RenewBackupCodes replaces the actor's backup codes, and returns the only copy.
func (s *Service) RenewBackupCodes(ctx context.Context) ([]string, error) {
	userID := models.ActorFrom(ctx).User.ID
	codes, hashes := s.newBackupCodes(userID)
	return codes, s.Directory.Write(ctx, func(w *directory.Write) error {
		user, err := w.ConfirmedUser(userID)
		if err != nil {
			return err
		}
		if !user.MfaEnabled() {
			return models.NewError(models.CodeConflict, "NO_SECOND_FACTOR", "Backup codes come with a second factor. Enrol one first.")
		}
		if err := w.Raw.SetBackupCodes(userID, hashes); err != nil {
			return err
		}
		w.RecordOn(userID, models.ActionBackupCodesRenew, nil)
		return s.Email.Alert(w, user, "The backup codes of your account were replaced.")
	})
}
