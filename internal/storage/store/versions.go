package store

import (
	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

var versionList = listing[models.UserVersion, models.UserVersion]{
	keyset:  keyset[models.UserVersion]{column: sortBy("version", func(v *models.UserVersion) int { return v.Version }), descending: true},
	columns: "*",
	open:    func(v *models.UserVersion) *models.UserVersion { return v },
	// The next row holds the snapshot that came before, so none is read twice.
	link: func(newer, older *models.UserVersion) {
		if newer.Version == older.Version+1 {
			newer.Previous = older.Snapshot
		}
	},
}

func (r Reader) versions(userID string) *gorm.DB {
	return r.db.Table("user_versions").Where("user_id = ?", userID)
}

// UserVersions reads the version with this number of each user who has one.
func (r Reader) UserVersions(userIDs []string, number int) ([]*models.UserVersion, error) {
	return among[*models.UserVersion](r.db.Table("user_versions").Where("version = ?", number), "user_id", userIDs)
}

// ListVersions reads a page of a user's history, newest first.
func (r Reader) ListVersions(userID string, request models.PageRequest) (*models.VersionPage, error) {
	return versionList.page(r.versions(userID), request)
}

// VersionPages is ListVersions for each of the users.
func (r Reader) VersionPages(userIDs []string, request models.PageRequest) (map[string]*models.VersionPage, error) {
	return versionList.pages(r, userIDs, Reader.versions, request)
}

// AddUserVersion appends to a user's history.
func (tx Tx) AddUserVersion(versions ...*models.UserVersion) error {
	return insertAll(tx.db, versions)
}
