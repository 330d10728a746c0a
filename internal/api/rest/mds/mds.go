// Package mds speaks MDS's user API.
package mds

import (
	_ "embed"
	"errors"
	"net/http"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

//go:embed openapi.yaml
var openAPI []byte

var fields = map[string]string{
	"firstName": "first_name", "lastName": "last_name", "password": "pass", "newPassword": "new_pass",
	"query": "q", "access.grants": "name", "access.restrictions": "options",
}

// Dialect returns MDS's routes. Those that need only a token are open on one's
// own account, and GraphQL asks for the permission on any other.
func Dialect() *rest.Dialect {
	listQuery := []string{"limit", "offset", "order_by", "order_dir", "include_inactive"}
	searchQuery := []string{"q", "limit", "offset", "include_inactive"}
	return &rest.Dialect{Name: "mds", OpenAPI: openAPI, Fields: fields, Error: writeError, Routes: []rest.Route{
		{Method: http.MethodPost, Path: "/login", Needs: rest.Anyone, Handler: rest.WithBody(login)},
		{Method: http.MethodPost, Path: "/logout", Needs: rest.SignedIn, Handler: rest.Plain(logout)},
		{Method: http.MethodGet, Path: "/users", Needs: models.PermUserView, Query: listQuery, Handler: rest.Plain(listUsers)},
		{Method: http.MethodPost, Path: "/users", Needs: models.PermUserCreate, Handler: rest.WithBody(createUser, "id", "is_active")},
		{Method: http.MethodGet, Path: "/users/search", Needs: models.PermUserView, Query: searchQuery, Handler: rest.Plain(searchUsers)},
		{Method: http.MethodPost, Path: "/users/search/rebuild", Needs: models.PermRebuildIndex, Handler: rest.Plain(rebuildIndex)},
		{Method: http.MethodGet, Path: "/users/{id}", Needs: rest.SignedIn, Handler: rest.Plain(getUser)},
		{Method: http.MethodPut, Path: "/users/{id}", Needs: models.PermUserUpdate, Handler: rest.WithBody(updateUser)},
		{Method: http.MethodDelete, Path: "/users/{id}", Needs: models.PermSetActive, Handler: rest.Plain(deactivateUser)},
		{Method: http.MethodPut, Path: "/users/{id}/pass", Needs: rest.SignedIn, Handler: rest.WithBody(setPassword)},
		{Method: http.MethodGet, Path: "/permissions/user/{id}", Needs: rest.SignedIn, Handler: rest.Plain(getPermissions)},
		{Method: http.MethodPut, Path: "/permissions/user/{id}", Needs: models.PermPermissionsUpdate, Handler: rest.WithItems(setPermissions)},
	}}
}

func writeError(_ *rest.Request, status int, err *models.Error) rest.Reply {
	if errors.Is(err, models.ErrUsernameTaken) {
		status = http.StatusBadRequest
	}
	messages := []string{err.Message}
	if err.Violations != nil {
		messages = rest.ShowAll(err.Violations, func(violation *models.Violation) string { return violation.Message })
	}
	return rest.Reply{Status: status, Body: map[string][]string{"errors": messages}}
}

// checkSameUser refuses a body that is about another user than the path is.
func checkSameUser(r *rest.Request, field string, id *string) models.Violations {
	var problems models.Violations
	if id != nil && *id != r.PathValue("id") {
		problems.Add(field, "mismatch", "must be the id in the path")
	}
	return problems
}
