package mds

import (
	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

type user struct {
	ID string `json:"id"`
	names
	IsAdmin  bool `json:"is_admin"`
	IsActive bool `json:"is_active"`
}

func show(u *ops.MDSUser) user {
	shown := user{ID: u.Id, IsAdmin: u.Role.Name == models.AdminRole, IsActive: u.Active}
	shown.Username = u.Username
	shown.FirstName, shown.LastName = namesOf(u)
	return shown
}

func roleFor(isAdmin bool) *string {
	if isAdmin {
		return new(models.AdminRole)
	}
	return new(models.DefaultRole)
}

func getUser(r *rest.Request) (rest.Reply, error) {
	found, err := ops.MDSGetUser(r.Context(), r.API, r.PathValue("id"))
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.OK(show(found.User))
}

type newUser struct {
	names
	IsAdmin bool   `json:"is_admin" rest:"notnull"`
	Pass    string `json:"pass" rest:"required"`
}

func createUser(r *rest.Request, body *newUser) (rest.Reply, error) {
	if err := body.check().Err(); err != nil {
		return rest.Reply{}, err
	}
	created, err := ops.MDSCreateUser(r.Context(), r.API, models.NewUser{
		Username: &body.Username, FirstName: &body.FirstName, LastName: &body.LastName,
		Password: &body.Pass, Role: roleFor(body.IsAdmin), Active: true,
	})
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.Created(show(&created.CreateUser.User))
}

type userEdit struct {
	ID *string `json:"id" rest:"notnull"`
	names
	IsAdmin  *bool `json:"is_admin" rest:"notnull"`
	IsActive *bool `json:"is_active" rest:"notnull"`
}

func (e *userEdit) against(shown user) models.UserPatch {
	patch := models.UserPatch{
		Username: rest.Changed(&e.Username, shown.Username), Active: rest.Changed(e.IsActive, shown.IsActive),
		FirstName: rest.Changed(&e.FirstName, shown.FirstName), LastName: rest.Changed(&e.LastName, shown.LastName),
	}
	if e.IsAdmin != nil && *e.IsAdmin != shown.IsAdmin {
		patch.Role = graphql.OmittableOf(roleFor(*e.IsAdmin))
	}
	return patch
}

func updateUser(r *rest.Request, body *userEdit) (rest.Reply, error) {
	if err := append(checkSameUser(r, "id", body.ID), body.check()...).Err(); err != nil {
		return rest.Reply{}, err
	}
	read, err := ops.MDSReadForEdit(r.Context(), r.API, r.PathValue("id"))
	if err != nil {
		return rest.Reply{}, err
	}
	current := &read.UpdateUser.User
	_, err = ops.MDSUpdateUser(r.Context(), r.API, current.Id, body.against(show(current)), current.Version)
	return rest.Done(err)
}

func deactivateUser(r *rest.Request) (rest.Reply, error) {
	_, err := ops.MDSDeactivateUser(r.Context(), r.API, r.PathValue("id"))
	return rest.Done(err)
}
