// Package mysagra speaks MySagra's user API.
package mysagra

import (
	_ "embed"
	"net/http"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

//go:embed openapi.yaml
var openAPI []byte

var fields = map[string]string{"role": "roleId"}

// Dialect returns MySagra's routes.
func Dialect() *rest.Dialect {
	return &rest.Dialect{Name: "mysagra", OpenAPI: openAPI, Fields: fields, Error: writeError, Routes: []rest.Route{
		{Method: http.MethodPost, Path: "/auth/login", Needs: rest.Anyone, Handler: rest.WithBody(login)},
		{Method: http.MethodPost, Path: "/auth/refresh", Needs: rest.Anyone, Handler: rest.Plain(refresh)},
		{Method: http.MethodPost, Path: "/auth/logout", Needs: rest.Anyone, Handler: rest.Plain(logout)},
		{Method: http.MethodGet, Path: "/v1/users", Needs: models.PermUserView, Handler: rest.Plain(listUsers)},
		{Method: http.MethodPost, Path: "/v1/users", Needs: models.PermUserCreate, Handler: rest.WithBody(createUser, "id", "role")},
		{Method: http.MethodGet, Path: "/v1/users/{id}", Needs: models.PermUserView, Handler: rest.Plain(getUser)},
		{Method: http.MethodPut, Path: "/v1/users/{id}", Needs: models.PermUserUpdate, Handler: rest.WithBody(updateUser, "id", "role")},
		{Method: http.MethodDelete, Path: "/v1/users/{id}", Needs: models.PermUserDelete, Handler: rest.Plain(deleteUser)},
		{Method: http.MethodGet, Path: "/v1/roles", Needs: models.PermRoleManage, Handler: rest.Plain(listRoles)},
		{Method: http.MethodPost, Path: "/v1/roles", Needs: models.PermRoleManage, Handler: rest.WithBody(createRole, "id")},
		{Method: http.MethodGet, Path: "/v1/roles/{id}", Needs: models.PermRoleManage, Handler: rest.Plain(getRole)},
		{Method: http.MethodPut, Path: "/v1/roles/{id}", Needs: models.PermRoleManage, Handler: rest.WithBody(renameRole, "id")},
		{Method: http.MethodDelete, Path: "/v1/roles/{id}", Needs: models.PermRoleManage, Handler: rest.Plain(deleteRole)},
	}}
}

func writeError(_ *rest.Request, status int, err *models.Error) rest.Reply {
	body := map[string]any{"message": err.Message}
	if status == http.StatusBadRequest {
		byField := map[string][]string{}
		for _, violation := range err.Violations {
			byField[violation.Field] = append(byField[violation.Field], violation.Message)
		}
		body["errors"] = byField
	}
	return rest.Reply{Status: status, Body: body}
}
