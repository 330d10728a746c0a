package sysmanage

import (
	"maps"
	"slices"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const administration = models.PermUserAdministration

// administrationParts are the dotted permissions that administration stands for.
var administrationParts = models.PermissionSet(models.Names(models.NewPermissionSet(administration)).Without(administration))

// grants turns a wanted list of effective permissions into the smallest edit of
// a user's own grants and denials.
type grants struct {
	isAdmin bool
	// inherited is what the role and the groups name.
	inherited, granted, denied map[string]bool
}

// accessFor gives the user, with this role, exactly the wanted visible permissions.
func accessFor(r *rest.Request, user *ops.SysManageAccess, role string, wanted []string) (*models.AccessPatch, error) {
	if err := checkVisible("permissions", wanted); err != nil {
		return nil, err
	}
	inherited, err := inheritedBy(r, user, role)
	if err != nil {
		return nil, err
	}
	g := grants{sameName(role, models.AdminRole), setOf(inherited), setOf(user.Grants), setOf(user.Denials)}
	isWanted := setOf(wanted)
	if err := g.setAdministration(isWanted[administration]); err != nil {
		return nil, err
	}
	for _, name := range visible(slices.Concat(wanted, inherited, user.Grants)) {
		if name != administration {
			g.set(name, isWanted[name])
		}
	}
	return &models.AccessPatch{Grants: changedNames(g.granted, user.Grants), Denials: changedNames(g.denied, user.Denials)}, nil
}

// inheritedBy leaves an unknown role for the mutation to refuse.
func inheritedBy(r *rest.Request, user *ops.SysManageAccess, role string) (names []string, err error) {
	catalog, err := ops.SysManageRolePermissions(r.Context(), r.API)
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

func (g grants) isGiven(name string) bool { return g.inherited[name] || g.granted[name] }

func (g grants) set(name string, wanted bool) {
	switch {
	case wanted:
		delete(g.denied, name)
		if !g.inherited[name] {
			g.granted[name] = true
		}
	case !g.denied[name]:
		delete(g.granted, name)
		if g.inherited[name] {
			g.denied[name] = true
		}
	}
}

// setAdministration is set for the one name that reaches what this dialect
// cannot see: denying it denies all its parts, and denying a part takes it away.
func (g grants) setAdministration(wanted bool) error {
	deniedParts := partsWhere(func(name string) bool { return g.denied[name] })
	// Denying just these takes the name, and spares what is given in its own right.
	impliedParts := partsWhere(func(name string) bool { return !g.isGiven(name) })
	switch {
	case g.isAdmin && !wanted:
		return models.Invalid("permissions", "admin", "must include %s for an administrator: change the role instead", administration)
	case g.isAdmin:
	case wanted && len(deniedParts) > 0 && !slices.Equal(deniedParts, impliedParts):
		return models.Invalid("permissions", "denied", "cannot include %s while the user is denied %s", administration, strings.Join(deniedParts, ", "))
	case wanted:
		maps.DeleteFunc(g.denied, func(name string, _ bool) bool { return administrationParts.Has(name) })
		g.set(administration, true)
	case len(deniedParts) > 0 || g.denied[administration]:
	case !g.inherited[administration] || len(impliedParts) == len(administrationParts):
		g.set(administration, false)
	case len(impliedParts) == 0:
		return models.Invalid("permissions", "implied", "must include %s, as the user is also given each permission that it stands for", administration)
	default:
		delete(g.granted, administration)
		maps.Copy(g.denied, setOf(impliedParts))
	}
	return nil
}

func partsWhere(chosen func(name string) bool) []string {
	return slices.DeleteFunc(slices.Clone(administrationParts), func(name string) bool { return !chosen(name) })
}

func setOf(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func changedNames(set map[string]bool, stored []string) graphql.Omittable[[]string] {
	if maps.Equal(set, setOf(stored)) {
		return graphql.Omittable[[]string]{}
	}
	return graphql.OmittableOf(models.SortedSet(slices.Collect(maps.Keys(set))))
}
