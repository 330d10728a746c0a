package sysmanage

import (
	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
)

func deleteUser(r *rest.Request) (rest.Reply, error) {
	q := query{r.Parameters()}
	backUp := q.flag("backup_data")
	if err := q.Err(); err != nil {
		return rest.Reply{}, err
	}
	found, err := ops.SysManageGetUser(r.Context(), r.API, pathID(r))
	if err != nil {
		return rest.Reply{}, err
	}
	// An empty id is passed on, for GraphQL to refuse: it is likelier an unset
	// variable than a wish to drop the resources.
	var newOwner *string
	if r.Query.Has("transfer_ownership") {
		newOwner = new(resolveID(r, r.Query.Get("transfer_ownership")))
	}
	result, err := ops.SysManageDeleteUser(r.Context(), r.API, found.User.Id, newOwner, backUp == nil || *backUp)
	if err != nil {
		return rest.Reply{}, err
	}
	deletion := result.DeleteUser
	transferred := map[string]int{"hosts": 0, "reports": 0, "configurations": 0}
	if deletion.TransferredToId != nil {
		for _, owned := range deletion.Resources {
			transferred[owned.Kind] = owned.Count
		}
	}
	return rest.OK(fields{
		"id": deletion.DeletedId, "username": found.User.Username, "status": "deleted", "deleted_at": stamp(deletion.DeletedAt),
		"data_backup_created": deletion.BackupId != nil, "ownership_transferred_to": deletion.TransferredToId, "resources_transferred": transferred,
	})
}
