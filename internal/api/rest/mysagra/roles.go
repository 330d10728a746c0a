package mysagra

import (
	"errors"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

// The usual message asks for a replacement, which MySagra has no way to name.
var errRoleInUse = models.NewError(models.CodeConflict, models.ErrRoleInUse.Reason, "Users or groups have this role. Give them another first.")

type role struct {
	ID   string `json:"id"`
	Name string `json:"name"`
}

func showRole(r *ops.MySagraRole) role { return role{ID: showID(r.Id), Name: r.Name} }

func listRoles(r *rest.Request) (rest.Reply, error) {
	all, err := ops.MySagraListRoles(r.API)
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.OK(rest.ShowAll(all.Roles, showRole))
}

// findRole takes an id in either form.
func findRole(r *rest.Request, id string) (role, error) {
	all, err := ops.MySagraListRoles(r.API)
	if err != nil {
		return role{}, err
	}
	for i := range all.Roles {
		if found := showRole(&all.Roles[i]); found.ID == showID(id) {
			return found, nil
		}
	}
	return role{}, models.ErrRoleNotFound
}

func getRole(r *rest.Request) (rest.Reply, error) {
	return withPathID(r, models.ErrRoleNotFound, func(id string) (rest.Reply, error) {
		found, err := findRole(r, id)
		if err != nil {
			return rest.Reply{}, err
		}
		return rest.OK(found)
	})
}

type roleBody struct {
	Name string `json:"name" rest:"required"`
}

func createRole(r *rest.Request, body *roleBody) (rest.Reply, error) {
	created, err := ops.MySagraCreateRole(r.API, body.Name)
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.Created(showRole(&created.CreateRole.Role))
}

func renameRole(r *rest.Request, body *roleBody) (rest.Reply, error) {
	return withPathID(r, models.ErrRoleNotFound, func(id string) (rest.Reply, error) {
		renamed, err := ops.MySagraRenameRole(r.API, id, body.Name)
		if err != nil {
			return rest.Reply{}, err
		}
		return rest.OK(showRole(&renamed.UpdateRole.Role))
	})
}

func deleteRole(r *rest.Request) (rest.Reply, error) {
	return withPathID(r, models.ErrRoleNotFound, func(id string) (rest.Reply, error) {
		_, err := ops.MySagraDeleteRole(r.API, id)
		if errors.Is(err, models.ErrRoleInUse) {
			return rest.Reply{}, errRoleInUse
		}
		return rest.NoContent(err)
	})
}
