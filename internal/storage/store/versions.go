package store

import (
	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

const versionColumns = "v.*, COALESCE((SELECT snapshot FROM user_versions p WHERE p.user_id = v.user_id AND p.version = v.version - 1), '') AS previous"

func (r Reader) versions(userID string) *gorm.DB {
	return r.db.Table("user_versions v").Where("user_id = ?", userID)
}

// UserVersion reads one version of a user, or returns nil.
func (r Reader) UserVersion(userID string, version int) (*models.UserVersion, error) {
	return first[models.UserVersion](r.versions(userID).Select(versionColumns).Where("version = ?", version))
}

// ListVersions reads a page of a user's history, newest first.
func (r Reader) ListVersions(userID string, request models.PageRequest) (*models.VersionPage, error) {
	list := keyset[models.UserVersion]{column: sortBy("version", func(v *models.UserVersion) int { return v.Version }), descending: true}
	// Each row holds the snapshot that came before the row above it, and a page is
	// read with one row to spare. So no snapshot is read twice.
	var newer *models.UserVersion
	return readPage(list, r.versions(userID), "v.*", request, func(v *models.UserVersion) *models.UserVersion {
		if newer != nil && newer.Version == v.Version+1 {
			newer.Previous = v.Snapshot
		}
		newer = v
		return v
	})
}

// AddUserVersion appends to a user's history.
func (tx Tx) AddUserVersion(versions ...*models.UserVersion) error {
	return insertAll(tx.db, versions)
}
