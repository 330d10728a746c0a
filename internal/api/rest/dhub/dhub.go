// Package dhub speaks D.Hub's user API.
package dhub

import (
	_ "embed"
	"net/http"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

//go:embed openapi.yaml
var openAPI []byte

var fields = map[string]string{"role": "type", "after": "token"}

// Dialect returns D.Hub's routes.
func Dialect() *rest.Dialect {
	return &rest.Dialect{Name: "dhub", OpenAPI: openAPI, Fields: fields, Error: writeError, Routes: []rest.Route{
		{Method: http.MethodPost, Path: "/api/v1/auth/login", Needs: rest.Anyone, Handler: rest.WithBody(login)},
		{Method: http.MethodPost, Path: "/api/v1/auth/refresh", Needs: rest.Anyone, Handler: rest.Plain(refresh)},
		{Method: http.MethodPost, Path: "/api/v1/auth/logout", Needs: rest.Anyone, Handler: rest.Plain(logout)},
		{Method: http.MethodGet, Path: "/api/v1/auth/me", Needs: rest.SignedIn, Handler: rest.Plain(me)},
		{Method: http.MethodGet, Path: "/api/v1/users/", Needs: models.PermUserView, Query: []string{"limit", "token"}, Handler: rest.Plain(listUsers)},
		{Method: http.MethodPost, Path: "/api/v1/users/", Needs: models.PermUserCreate, Handler: rest.WithBody(createUser, readOnly...)},
		{Method: http.MethodGet, Path: "/api/v1/users/{user_id}", Needs: models.PermUserView, Query: []string{"user_version"}, Handler: rest.Plain(getUser)},
		{Method: http.MethodPut, Path: "/api/v1/users/{user_id}", Needs: models.PermUserUpdate, Handler: rest.WithBody(updateUser, readOnly...)},
		{Method: http.MethodDelete, Path: "/api/v1/users/{user_id}", Needs: models.PermUserDelete, Handler: rest.Plain(deleteUser)},
		{Method: http.MethodGet, Path: "/api/v1/users/{user_id}/versions", Needs: models.PermUserView, Handler: rest.Plain(listVersions)},
	}}
}

func writeError(r *rest.Request, status int, err *models.Error) rest.Reply {
	// An unknown field is a 400 in every dialect.
	if status == http.StatusBadRequest && !r.HasUnknownField() {
		status = http.StatusUnprocessableEntity
	}
	return rest.Reply{Status: status, Body: map[string]string{"detail": err.Message}}
}
