package store

import (
	"time"

	"github.com/roster/roster/models"
)

type userBackupPart struct {
	BackupID string
	Part     int
	Sealed   string
}

// AddBackup starts a backup without parts.
func (tx Tx) AddBackup(backup *models.UserBackup) error { return tx.db.Create(backup).Error }

// AddBackupPart stores the part with that number, counted from 0.
func (tx Tx) AddBackupPart(backupID string, number int, sealed string) error {
	return tx.db.Create(&userBackupPart{backupID, number, sealed}).Error
}

// Backup finds a backup that has not expired, or returns nil.
func (r Reader) Backup(id string, now time.Time) (*models.UserBackup, error) {
	return first[models.UserBackup](r.db.Where("id = ? AND expires_at > ?", id, now))
}

// BackupPart reads a part, or returns "" past the last one.
func (r Reader) BackupPart(backupID string, number int) (string, error) {
	part, err := first[userBackupPart](r.db.Where("backup_id = ? AND part = ?", backupID, number))
	if part == nil {
		return "", err
	}
	return part.Sealed, nil
}

// ListBackups reads a page of the backups that have not expired, newest first.
func (r Reader) ListBackups(now time.Time, request models.PageRequest) (*models.BackupPage, error) {
	list := keyset[models.UserBackup]{column: sortBy("id", func(b *models.UserBackup) string { return b.ID }), descending: true}
	return wholeRows(list).page(r.db.Table("user_backups").Where("expires_at > ?", now), request)
}

// DeleteBackup removes a backup with its parts.
func (tx Tx) DeleteBackup(id string) error {
	return tx.db.Exec("DELETE FROM user_backups WHERE id = ?", id).Error
}
