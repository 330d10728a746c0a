package store

import (
	"maps"
	"slices"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"github.com/roster/roster/models"
)

type resourceRow struct {
	ResourceKey string `gorm:"primaryKey"`
	Kind        string
	ID          string `gorm:"primaryKey:false"`
	OwnerID     string
}

func (resourceRow) TableName() string { return "resources" }

// resourceKey is unambiguous, since a kind holds no line break.
func resourceKey(kind, id string) string { return kind + "\n" + id }

// SetResources registers resources. One that has an owner gets the new one if
// takeOver is set, and otherwise stays as it is.
func (tx Tx) SetResources(resources []*models.Resource, takeOver bool) error {
	rows := make([]resourceRow, len(resources))
	for i, r := range resources {
		rows[i] = resourceRow{resourceKey(r.Kind, r.ID), r.Kind, r.ID, r.OwnerID}
	}
	replaced := "kind"
	if takeOver {
		replaced = "owner_id"
	}
	upsert := clause.OnConflict{Columns: []clause.Column{{Name: "resource_key"}}, DoUpdates: clause.AssignmentColumns([]string{replaced})}
	return insertAll(tx.db.Clauses(upsert), rows)
}

// RemoveResources forgets resources, and reports how many were registered.
func (tx Tx) RemoveResources(refs []*models.ResourceRef) (int, error) {
	keys := make([]string, len(refs))
	for i, ref := range refs {
		keys[i] = resourceKey(ref.Kind, ref.ID)
	}
	return affected(tx.db.Exec("DELETE FROM resources WHERE resource_key IN ?", keys))
}

// TransferResources gives all of one user's resources to another.
func (tx Tx) TransferResources(fromID, toID string) error {
	return tx.db.Exec("UPDATE resources SET owner_id = ? WHERE owner_id = ?", toID, fromID).Error
}

var resourceList = wholeRows(keyset[models.Resource]{
	column: sortBy("resource_key", func(r *models.Resource) string { return resourceKey(r.Kind, r.ID) }),
})

func (r Reader) resources(filter models.ResourceFilter) *gorm.DB {
	return whereEqual(whereEqual(r.db.Table("resources"), "owner_id", filter.OwnerID), "kind", filter.Kind)
}

// ListResources reads a page of resources, by kind and then by id.
func (r Reader) ListResources(filter models.ResourceFilter, request models.PageRequest) (*models.ResourcePage, error) {
	return resourceList.page(r.resources(filter), request)
}

// ResourcePages is ListResources for each of the owners.
func (r Reader) ResourcePages(ownerIDs []string, kind *string, request models.PageRequest) (map[string]*models.ResourcePage, error) {
	return resourceList.pages(r, ownerIDs, func(r Reader, ownerID string) *gorm.DB {
		return r.resources(models.ResourceFilter{OwnerID: &ownerID, Kind: kind})
	}, request)
}

// CountResources counts a user's resources by kind.
func (r Reader) CountResources(ownerID string) ([]*models.ResourceCount, error) {
	byKind, err := countBy(r.db.Table("resources").Where("owner_id = ?", ownerID), "kind")
	var counts []*models.ResourceCount
	for _, kind := range slices.Sorted(maps.Keys(byKind)) {
		counts = append(counts, &models.ResourceCount{Kind: kind, Count: byKind[kind]})
	}
	return counts, err
}
