package sysmanage

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

var readOnlyOfPermissions = []string{"user_id", "inherited_from_role", "custom_permissions", "permissions_updated", "updated_at", "changes"}

type permissionDetail struct {
	Enabled      *bool         `json:"enabled"`
	Actions      []string      `json:"actions"`
	Restrictions models.Object `json:"restrictions"`
}

func getPermissions(r *rest.Request) (rest.Reply, error) {
	found, err := ops.SysManageGetAccess(r.API, pathID(r))
	if err != nil {
		return rest.Reply{}, err
	}
	user := found.User
	details := map[string]permissionDetail{}
	var inherited, custom []string
	for _, access := range user.Access {
		name := access.Permission.Name
		if isHidden(name) {
			continue
		}
		details[name] = permissionDetail{&access.Allowed, access.Permission.Actions, access.Restrictions}
		switch {
		case !access.Allowed:
		case len(access.Reasons) == 1 && access.Reasons[0].Kind == ops.AccessReasonKindGrant:
			custom = append(custom, name)
		default:
			inherited = append(inherited, name)
		}
	}
	return rest.OK(fields{
		"user_id": user.Id, "role": shownRole(user.Role.Name), "permissions": details,
		"inherited_from_role": models.SortedSet(inherited), "custom_permissions": models.SortedSet(custom),
	})
}

type permissionsEdit struct {
	// Permissions is a list of names, or the object that getPermissions shows.
	Permissions        json.RawMessage `json:"permissions"`
	CustomRestrictions models.Object   `json:"custom_restrictions"`
	Role               *string         `json:"role"`
}

func updatePermissions(r *rest.Request, body *permissionsEdit) (rest.Reply, error) {
	wanted, restrictions, err := body.read()
	if err != nil {
		return rest.Reply{}, err
	}
	found, err := ops.SysManageGetAccess(r.API, pathID(r))
	if err != nil {
		return rest.Reply{}, err
	}
	user := found.User
	if body.Role != nil && !sameName(*body.Role, shownRole(user.Role.Name)) {
		return rest.Reply{}, models.Invalid("role", "read_only", "cannot be changed here: send it to the user's own path")
	}
	patch := &models.AccessPatch{}
	if wanted != nil {
		if patch, err = accessFor(r, user, user.Role.Name, wanted); err != nil {
			return rest.Reply{}, err
		}
	}
	patch.Restrictions = changedRestrictions(user, restrictions)
	result, err := ops.SysManageSetAccess(r.API, user.Id, *patch, user.Version)
	if err != nil {
		return rest.Reply{}, err
	}
	updated := result.SetUserAccess.User
	changes := result.SetUserAccess.AccessChanges
	return rest.OK(fields{
		"user_id": user.Id, "permissions_updated": updated.Version != user.Version, "updated_at": stamp(updated.UpdatedAt),
		"changes": fields{"added": visible(changes.Added), "removed": visible(changes.Removed), "modified_restrictions": changes.ModifiedRestrictions},
	})
}

// read returns the wanted permissions, which are nil if none were sent, and the
// restrictions to set under each permission's name.
func (e *permissionsEdit) read() (wanted []string, restrictions map[string]models.Object, err error) {
	wanted, restrictions, err = readPermissions(e.Permissions)
	if err != nil {
		return nil, nil, err
	}
	for name := range e.CustomRestrictions {
		values := e.CustomRestrictions.Child(name)
		if values == nil {
			return nil, nil, models.Invalid("custom_restrictions", "type", "must hold an object under each permission's name")
		}
		restrictions[name] = overlay(restrictions[name], values)
	}
	return wanted, restrictions, checkVisible("custom_restrictions", slices.Sorted(maps.Keys(e.CustomRestrictions)))
}

func readPermissions(sent json.RawMessage) (wanted []string, restrictions map[string]models.Object, err error) {
	restrictions = map[string]models.Object{}
	if sent == nil || json.Unmarshal(sent, &wanted) == nil {
		return wanted, restrictions, nil
	}
	var details map[string]permissionDetail
	decoder := json.NewDecoder(bytes.NewReader(sent))
	decoder.DisallowUnknownFields()
	if decoder.Decode(&details) != nil {
		return nil, nil, models.Invalid("permissions", "type", "must be a list of names, or an object with enabled, actions and restrictions under each name")
	}
	wanted = []string{}
	for name, detail := range details {
		if detail.Enabled == nil {
			return nil, nil, models.Invalid("permissions", "required", "must say under each name whether it is enabled")
		}
		if *detail.Enabled {
			wanted = append(wanted, name)
		}
		restrictions[name] = detail.Restrictions
	}
	return wanted, restrictions, checkVisible("permissions", slices.Sorted(maps.Keys(details)))
}

// changedRestrictions adds to the user's own restrictions each value that
// differs from the one in force, so that the rest go on following the role.
func changedRestrictions(user *ops.SysManageAccess, sent map[string]models.Object) graphql.Omittable[models.Object] {
	inForce := map[string]models.Object{}
	for _, access := range user.Access {
		if access.Allowed {
			inForce[access.Permission.Name] = access.Restrictions
		}
	}
	changed := models.Object{}
	for permission, values := range sent {
		shown, held := inForce[permission]
		differing := maps.Clone(values)
		maps.DeleteFunc(differing, func(name string, value any) bool { return held && sameJSON(value, shown[name]) })
		if len(differing) > 0 {
			changed[permission] = overlay(user.Restrictions.Child(permission), differing)
		}
	}
	if len(changed) == 0 {
		return graphql.Omittable[models.Object]{}
	}
	return graphql.OmittableOf(overlay(user.Restrictions, changed))
}

// overlay is not Object.Merge, as a null is kept: it lifts a role's restriction.
func overlay(under, over models.Object) models.Object {
	both := models.Object{}
	maps.Copy(both, under)
	maps.Copy(both, over)
	return both
}

func sameJSON(a, b any) bool { return models.JSON(a) == models.JSON(b) }
