package store

import (
	"maps"
	"slices"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

const (
	hasLabel    = "id IN (SELECT user_id FROM user_labels WHERE label = ?)"
	hasAnyLabel = "id IN (SELECT user_id FROM user_labels WHERE label IN ?)"
)

// userLabel indexes one item of the lists in a user's row.
type userLabel struct{ Label, UserID string }

func groupLabel(id string) string        { return "group:" + id }
func tagLabel(tag string) string         { return "tag:" + models.NameKey(tag) }
func permissionLabel(name string) string { return "permission:" + name }

func labelsOf(user *models.User) []string {
	if user == nil {
		return nil
	}
	var labels []string
	for _, id := range user.GroupIDs {
		labels = append(labels, groupLabel(id))
	}
	for _, tag := range user.Tags {
		labels = append(labels, tagLabel(tag))
	}
	for _, name := range slices.Concat(user.Grants, user.Denials) {
		labels = append(labels, permissionLabel(name))
	}
	for name := range user.Restrictions {
		labels = append(labels, permissionLabel(name))
	}
	return models.SortedSet(labels)
}

func sameLabels(a, b *models.User) bool {
	anyValue := func(_, _ any) bool { return true }
	return slices.Equal(a.GroupIDs, b.GroupIDs) && slices.Equal(a.Tags, b.Tags) &&
		slices.Equal(a.Grants, b.Grants) && slices.Equal(a.Denials, b.Denials) &&
		maps.EqualFunc(a.Restrictions, b.Restrictions, anyValue)
}

func (tx Tx) saveLabels(before, user *models.User) error {
	// Most edits leave the labels alone, and need not normalise every tag under the lock.
	if before != nil && sameLabels(before, user) {
		return nil
	}
	had, has := models.Names(labelsOf(before)), models.Names(labelsOf(user))
	if gone := had.Without(has...); len(gone) > 0 {
		if err := tx.db.Where("user_id = ? AND label IN ?", user.ID, []string(gone)).Delete(&userLabel{}).Error; err != nil {
			return err
		}
	}
	var added []userLabel
	for _, label := range has.Without(had...) {
		added = append(added, userLabel{label, user.ID})
	}
	return insertAll(tx.db, added)
}

// AnyUserNames reports whether a user has a grant, denial or restriction of the permission.
func (r Reader) AnyUserNames(permission string) (bool, error) {
	return exists(r.db.Model(&userLabel{}).Where("label = ?", permissionLabel(permission)))
}

// MemberCounts counts the users of each group, by id.
func (r Reader) MemberCounts(groupIDs []string) (map[string]int, error) {
	byLabel, err := countBy(r.db.Model(&userLabel{}).Where("label IN ?", groupLabels(groupIDs)), "label")
	counts := make(map[string]int, len(groupIDs))
	for _, id := range groupIDs {
		counts[id] = byLabel[groupLabel(id)]
	}
	return counts, err
}

// RoleCounts counts the users of each role, by id.
func (r Reader) RoleCounts(roleIDs []string) (map[string]int, error) {
	return countBy(r.users().Where("role_id IN ?", roleIDs), "role_id")
}

// Entitlements returns each distinct mix of role, groups, grants and denials among
// the users who have the role or one of the groups.
func (r Reader) Entitlements(roleID string, groupIDs []string) ([]models.Entitlements, error) {
	return all[models.Entitlements](whereHolds(r.users(), roleID, groupIDs).Distinct("role_id", "group_ids", "grants", "denials"))
}

// HolderCounts counts the users who have each role or are in a group that carries it, by id.
func (r Reader) HolderCounts(roleIDs []string, groupsCarrying func(roleID string) []string) (map[string]int, error) {
	// Counted apart, each kind has an index.
	own := func(r Reader, roleID string) *gorm.DB { return r.users().Where("role_id = ?", roleID) }
	throughGroups := func(r Reader, roleID string) *gorm.DB {
		return r.users().Where(hasAnyLabel, groupLabels(groupsCarrying(roleID))).Where("role_id <> ?", roleID)
	}
	return countEach(r, roleIDs, own, throughGroups)
}

// whereHolds keeps the users who have the role or are in one of the groups.
func whereHolds(users *gorm.DB, roleID string, groupIDs []string) *gorm.DB {
	if len(groupIDs) == 0 {
		return users.Where("role_id = ?", roleID)
	}
	return users.Where("(role_id = ? OR "+hasAnyLabel+")", roleID, groupLabels(groupIDs))
}

func groupLabels(ids []string) []string {
	labels := make([]string, len(ids))
	for i, id := range ids {
		labels[i] = groupLabel(id)
	}
	return labels
}
