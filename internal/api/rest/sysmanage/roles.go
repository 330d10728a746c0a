package sysmanage

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

var readOnlyOfRole = []string{"user_count", "created_at"}

func showRole(role *ops.SysManageRole) fields {
	return fields{
		"name": shownRole(role.Name), "display_name": role.DisplayName, "description": role.Description,
		"permissions": visible(role.Permissions), "restrictions": role.Restrictions,
	}
}

func listRoles(r *rest.Request) (rest.Reply, error) {
	result, err := ops.SysManageListRoles(r.API)
	if err != nil {
		return rest.Reply{}, err
	}
	roles := make([]fields, len(result.Roles))
	for i, role := range result.Roles {
		roles[i] = showRole(&role.SysManageRole).with(fields{"user_count": role.UserCount})
	}
	return rest.OK(fields{"roles": roles})
}

type newRole struct {
	Name         string        `json:"name" rest:"required"`
	DisplayName  *string       `json:"display_name"`
	Description  *string       `json:"description"`
	Permissions  []string      `json:"permissions"`
	Restrictions models.Object `json:"restrictions"`
}

func createRole(r *rest.Request, body *newRole) (rest.Reply, error) {
	if err := checkVisible("permissions", body.Permissions); err != nil {
		return rest.Reply{}, err
	}
	result, err := ops.SysManageCreateRole(r.API, models.RoleInput{
		Name: graphql.OmittableOf(new(rosterRole(body.Name))), DisplayName: graphql.OmittableOf(body.DisplayName), Description: graphql.OmittableOf(body.Description),
		Permissions: graphql.OmittableOf(body.Permissions), Restrictions: graphql.OmittableOf(body.Restrictions),
	})
	if err != nil {
		return rest.Reply{}, err
	}
	// Nobody has a new role, and asking would take user.view after the commit.
	role := &result.CreateRole.Role
	return rest.Created(fields{"role": showRole(role).with(fields{"created_at": stamp(role.CreatedAt), "user_count": 0}), "status": "created"})
}
