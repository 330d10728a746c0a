package models

// A patch may be larger than what it leaves behind: a list may repeat an item,
// and an object may remove keys as well as set them.
const (
	maxGivenItems       = 2 * MaxListLength
	maxGivenObjectBytes = 64 << 10
)

// CheckSize refuses a patch that is far too large to be valid. It needs no
// stored data, so it can run before the write takes its lock.
func (p UserPatch) CheckSize() Violations {
	var problems Violations
	problems.checkGivenObject("preferences", p.Preferences.Value(), maxPreferencesBytes)
	if p.Access != nil {
		problems.checkGivenList("access.grants", p.Access.Grants.Value())
		problems.checkGivenList("access.denials", p.Access.Denials.Value())
		problems.checkGivenObject("access.restrictions", p.Access.Restrictions.Value(), MaxRestrictionsBytes)
	}
	return problems
}

func (v *Violations) checkGivenList(field string, items []string) {
	if len(items) > maxGivenItems {
		v.CheckCount(field, len(items))
	}
}

func (v *Violations) checkGivenObject(field string, object Object, limit int) {
	if len(object) > 0 && len(JSON(object)) > maxGivenObjectBytes {
		v.CheckObject(field, object, limit)
	}
}
