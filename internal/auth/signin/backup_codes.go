package signin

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
			codes, hashes = append(codes, code), append(hashes, s.hashBackupCode(userID, code))
		}
	}
	return codes, hashes
}

// RenewBackupCodes replaces the actor's backup codes, and returns the only copy.
func (s *Service) RenewBackupCodes(ctx context.Context) ([]string, error) {
	codes, hashes := s.newBackupCodes(models.ActorFrom(ctx).User.ID)
	return codes, s.Directory.Write(ctx, func(w *directory.Write) error { return w.ReplaceBackupCodes(hashes) })
}
