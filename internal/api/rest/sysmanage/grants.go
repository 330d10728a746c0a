package sysmanage

import (
	"slices"
	"strings"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const administration = models.PermUserAdministration

// administrationParts are the dotted permissions that administration stands for.
var administrationParts = without(models.NewPermissionSet(administration), administration)

// accessFor turns SysManage's list of effective permissions into the smallest
// edit of the grants and denials of a user who is to have this role.
func accessFor(r *rest.Request, user *ops.SysManageAccess, role string, wanted []string) (*models.AccessPatch, error) {
	if err := checkVisible("permissions", wanted); err != nil {
		return nil, err
	}
	inherited, err := inheritedBy(r, user, role)
	if err != nil {
		return nil, err
	}
	d := &draft{inherited: inherited, grants: user.Grants, denials: user.Denials}
	isAdmin := sameName(role, models.AdminRole)
	wantsAdministration := slices.Contains(wanted, administration)
	switch {
	case isAdmin && !wantsAdministration:
		err = models.Invalid("permissions", "admin", "must include %s for an administrator: change the role instead", administration)
	case !isAdmin && wantsAdministration:
		err = d.giveAdministration()
	case !isAdmin:
		err = d.takeAdministration()
	}
	if err != nil {
		return nil, err
	}
	d.give(without(wanted, administration))
	unwanted := without(visible(d.effective()), wanted...)
	d.take(unwanted)
	return &models.AccessPatch{
		Grants:  rest.ChangedList(models.SortedSet(d.grants), models.SortedSet(user.Grants)),
		Denials: rest.ChangedList(models.SortedSet(d.denials), models.SortedSet(user.Denials)),
	}, nil
}

// inheritedBy lists what the role and the user's groups give. It leaves an
// unknown role for the mutation to refuse.
func inheritedBy(r *rest.Request, user *ops.SysManageAccess, role string) (names []string, err error) {
	catalog, err := ops.SysManageRolePermissions(r.API)
	if err != nil {
		return nil, err
	}
	for _, known := range catalog.Roles {
		if sameName(known.Name, role) {
			names = known.Permissions
		}
	}
	for _, group := range user.Groups {
		for _, carried := range group.Roles {
			names = append(names, carried.Permissions...)
		}
	}
	return names, nil
}

// draft is a user's grants and denials while they are edited. It does not know
// how they combine: it makes a change, and asks models for the effect.
type draft struct{ inherited, grants, denials []string }

func (d *draft) given() []string { return slices.Concat(d.inherited, d.grants) }

func (d *draft) effective() models.PermissionSet {
	return new(models.Catalog).PermissionsFrom(models.Entitlements{Grants: d.given(), Denials: d.denials})
}

// give lifts the denials of the permissions, and grants those that are still missing.
func (d *draft) give(names []string) {
	d.denials = without(d.denials, names...)
	d.grants = slices.Concat(d.grants, without(names, d.effective()...))
}

// take removes the grants of the permissions, and denies those that are still held.
func (d *draft) take(names []string) {
	d.grants = without(d.grants, names...)
	gone := without(names, d.effective()...)
	d.denials = slices.Concat(d.denials, without(names, gone...))
}

// takeAdministration must spare the dotted permissions that the user has in
// their own right, as this dialect cannot see them. It tries each way to do so.
func (d *draft) takeAdministration() error {
	if !d.effective().Has(administration) {
		return nil
	}
	goal := draft{grants: without(d.given(), administration), denials: d.denials}
	d.grants = without(d.grants, administration)
	for _, denials := range [][]string{nil, {administration}, d.impliedParts()} {
		d.denials = slices.Concat(goal.denials, denials)
		if slices.Equal(d.effective(), goal.effective()) {
			return nil
		}
	}
	return models.Invalid("permissions", "implied", "must include %s, as the user is also given each permission that it stands for", administration)
}

// giveAdministration lifts only the denials that takeAdministration makes.
func (d *draft) giveAdministration() error {
	otherDenials := without(d.denials, administrationParts...)
	deniedParts := models.SortedSet(without(d.denials, otherDenials...))
	if len(deniedParts) > 0 && !slices.Equal(deniedParts, d.impliedParts()) {
		return models.Invalid("permissions", "denied", "cannot include %s while the user is denied %s", administration, strings.Join(deniedParts, ", "))
	}
	d.denials = otherDenials
	d.give([]string{administration})
	return nil
}

// impliedParts are those that only administration would give the user.
func (d *draft) impliedParts() []string { return without(administrationParts, d.given()...) }

// without is Names.Without for lists that may both be long.
func without(names []string, others ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), models.PermissionSet(models.SortedSet(others)).Has)
}
