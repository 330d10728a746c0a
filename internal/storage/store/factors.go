package store

import (
	"time"

	"github.com/roster/roster/models"
)

type backupCode struct{ UserID, Hash string }

// Factors reads the second factors of users, oldest first, by user id.
func (r Reader) Factors(userIDs ...string) (map[string][]*models.Factor, error) {
	return byUser(r.db.Order("id"), userIDs, func(f *models.Factor) string { return f.UserID })
}

// FactorByCredential finds a security key, or returns nil.
func (r Reader) FactorByCredential(key string) (*models.Factor, error) {
	return first[models.Factor](r.db.Where("credential_key = ?", key))
}

// AddFactors stores new factors.
func (tx Tx) AddFactors(factors ...*models.Factor) error {
	return onDuplicate(insertAll(tx.db, factors), models.ErrFactorTaken)
}

// DeleteFactors removes factors.
func (tx Tx) DeleteFactors(ids []string) error {
	return tx.db.Exec("DELETE FROM factors WHERE id IN ?", ids).Error
}

// UseFactor stores a factor's new counter and data, and reports whether the
// counter was higher than the stored one. Of two equal uses only one is.
func (tx Tx) UseFactor(factor *models.Factor, now time.Time) (bool, error) {
	matched, err := affected(tx.db.Exec("UPDATE factors SET counter = ?, sealed = ?, last_used_at = ? WHERE id = ? AND counter < ?",
		factor.Counter, factor.Sealed, now, factor.ID, factor.Counter))
	return matched > 0, err
}

// BackupCodes reads the hashes of a user's unused backup codes.
func (r Reader) BackupCodes(userID string) ([]string, error) {
	return column[string](r.db.Model(&backupCode{}).Where("user_id = ?", userID), "hash")
}

// BackupCodeCounts counts the unused backup codes of users, by id.
func (r Reader) BackupCodeCounts(userIDs []string) (map[string]int, error) {
	return countBy(r.db.Model(&backupCode{}).Where("user_id IN ?", userIDs), "user_id")
}

// SetBackupCodes replaces a user's backup codes.
func (tx Tx) SetBackupCodes(userID string, hashes []string) error {
	if err := tx.db.Where("user_id = ?", userID).Delete(&backupCode{}).Error; err != nil {
		return err
	}
	rows := make([]backupCode, len(hashes))
	for i, hash := range hashes {
		rows[i] = backupCode{userID, hash}
	}
	return insertAll(tx.db, rows)
}

// UseBackupCode removes a backup code, and reports whether the user had it.
func (tx Tx) UseBackupCode(userID, hash string) (bool, error) {
	removed, err := affected(tx.db.Where("user_id = ? AND hash = ?", userID, hash).Delete(&backupCode{}))
	return removed > 0, err
}
