// Package sysmanage speaks SysManage's user API.
package sysmanage

import (
	_ "embed"
	"net/http"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

//go:embed openapi.yaml
var openAPI []byte

// Dialect returns SysManage's routes. Where one with an {id} needs only a
// token, GraphQL asks for a permission unless the id is the caller's.
func Dialect() *rest.Dialect {
	const (
		auth  = "/api/v1/auth"
		users = "/api/v1/users"
		user  = users + "/{id}"
	)
	return &rest.Dialect{Name: "sysmanage", OpenAPI: openAPI, Error: writeError, Routes: []rest.Route{
		{Method: http.MethodPost, Path: auth + "/login", Needs: rest.Anyone, Handler: withBody(login)},
		{Method: http.MethodPost, Path: auth + "/refresh", Needs: rest.Anyone, Handler: withBody(refresh)},
		{Method: http.MethodPost, Path: auth + "/forgot-password", Needs: rest.Anyone, Handler: withBody(forgotPassword)},
		{Method: http.MethodGet, Path: auth + "/validate-reset-token/{token}", Needs: rest.Anyone, Handler: rest.Plain(validateResetToken)},
		{Method: http.MethodPost, Path: auth + "/reset-password", Needs: rest.Anyone, Handler: withBody(resetPassword)},

		{Method: http.MethodGet, Path: users, Needs: models.PermUserView, Query: []string{"page", "limit", "role", "active", "search"}, Handler: rest.Plain(listUsers)},
		{Method: http.MethodPost, Path: users, Needs: models.PermUserCreate, Handler: withBody(createUser, readOnlyOfUser...)},
		{Method: http.MethodGet, Path: users + "/me", Needs: rest.SignedIn, Handler: rest.Plain(getProfile)},
		{Method: http.MethodPut, Path: users + "/me/preferences", Needs: rest.SignedIn, Handler: rest.WithOpenBody(updatePreferences)},
		{Method: http.MethodGet, Path: users + "/roles", Needs: models.PermUserView, Handler: rest.Plain(listRoles)},
		{Method: http.MethodPost, Path: users + "/roles", Needs: models.PermRoleManage, Handler: withBody(createRole, readOnlyOfRole...)},

		{Method: http.MethodGet, Path: user, Needs: rest.SignedIn, Handler: rest.Plain(getUser)},
		{Method: http.MethodPut, Path: user, Needs: rest.SignedIn, Handler: withBody(updateUser, readOnlyOfUser...)},
		{Method: http.MethodDelete, Path: user, Needs: models.PermUserDelete, Query: []string{"transfer_ownership", "backup_data"}, Handler: rest.Plain(deleteUser)},
		{Method: http.MethodPost, Path: user + "/password", Needs: rest.SignedIn, Handler: withBody(changePassword)},
		{Method: http.MethodPost, Path: user + "/mfa/setup", Needs: rest.SignedIn, Handler: withBody(setUpMFA)},
		{Method: http.MethodPost, Path: user + "/mfa/verify", Needs: rest.SignedIn, Handler: withBody(verifyMFA)},
		{Method: http.MethodGet, Path: user + "/permissions", Needs: rest.SignedIn, Handler: rest.Plain(getPermissions)},
		{Method: http.MethodPut, Path: user + "/permissions", Needs: models.PermPermissionsUpdate, Handler: withBody(updatePermissions, readOnlyOfPermissions...)},
		{Method: http.MethodGet, Path: user + "/activity", Needs: rest.SignedIn, Query: []string{"start_date", "end_date", "action_type", "page", "limit"}, Handler: rest.Plain(listActivity)},
	}}
}
