package tests

import (
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
)

func TestSysManageHasItsFourErrorBodies(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.Do("POST", sysmanageUsers, vars{"username": "ADMIN", "password": goodPassword, "role": "viewer"}).Is(400).
		Want("error", "invalid_user_data").Want("message", "Username already exists").Want("field", "username").Want("value", "ADMIN")
	admin.NewUser("ada", "operator").Get(sysmanageUsers).Is(403).Want("error", "insufficient_permissions").Want("required_permission", "user_administration")
	admin.Do("POST", sysmanageUsers, vars{"username": "bob", "password": "Short1", "role": "viewer"}).Is(422).Want("error", "validation_failed").Want("validation_errors", []vars{
		{"field": "password", "error": "minimum_length", "requirement": "password must be at least 12 characters long."},
		{"field": "password", "error": "special_characters", "requirement": "password must hold a symbol."},
	})
	for route, body := range map[string]any{
		"GET ": nil, "PUT ": nil, "DELETE ": nil, "GET /permissions": nil, "PUT /permissions": nil, "GET /activity": nil,
		"POST /password": vars{"new_password": goodPassword}, "POST /mfa/setup": vars{"method": "totp"},
	} {
		srv.Run(route, func(*testing.T) {
			method, suffix, _ := strings.Cut(route, " ")
			admin.Do(method, sysmanageUsers+"/no-one"+suffix, body).Is(404).Want("error", "user_not_found").Want("user_id", "no-one")
			admin.Do(method, sysmanageUsers+"/%ff%00"+strings.Repeat("x", 300)+suffix, body).Is(404)
		})
	}
}

func TestSysManageNamesWhatIsWrongWithARequest(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.Create(vars{"email": "taken@example.com"})
	for _, row := range []struct {
		route, body string
		status      int
		cause       string
	}{
		{"GET ?page=0", "", 400, "page must be"},
		{"GET ?page=2147483648", "", 400, "page must be at most"},
		{"GET ?limit=1.5", "", 400, "limit must be"},
		{"GET ?active=maybe", "", 400, "active must be"},
		{"GET ?role=wizard", "", 400, `role must name an existing role, and "wizard"`},
		{"GET ?search=%00", "", 400, "search must not"},
		{"GET /me/activity?start_date=2020-02-30", "", 400, "start_date must be"},
		{"GET /me/activity?start_date=2020-02-02&end_date=2020-02-01", "", 400, "end_date must not be before"},
		{"DELETE /me?backup_data=maybe", "", 400, "backup_data must be"},
		{"PATCH /me", "", 405, "GET, PUT"},
		{"GET /me/nothing", "", 404, "no such route"},
		{"POST ", `{"username": `, 400, "not valid JSON"},
		{"POST ", `{"username": "a", "role": "viewer"}`, 400, "password is required"},
		{"POST ", `{"username": "a", "role": "viewer", "password": "Aa1!` + strings.Repeat("x", 1024) + `"}`, 422, "1024 bytes"},
		{"PUT /me", `null`, 400, "JSON object"},
		{"PUT /me", `{"name": "a"}`, 400, "name is not a field"},
		{"PUT /me", `{"role": null}`, 400, "role must not be null"},
		{"PUT /me", `{"active": "yes"}`, 400, "active must be true or false"},
		{"PUT /me", `{"preferences": []}`, 400, "preferences must be a JSON object"},
		{"PUT /me", `{"permissions": ["dag.read"]}`, 400, "without a dot"},
		{"PUT /me", `{"email": "taken@example.com"}`, 400, "this email"},
		{"PUT /me", `{"email": "no address"}`, 422, "email must"},
		{"PUT /me", `{"full_name": "two\nlines"}`, 422, "full_name must not"},
		{"PUT /me/permissions", `{"permissions": null}`, 400, "permissions must not be null"},
		{"PUT /me/permissions", `{"permissions": [1]}`, 400, "permissions must be a list"},
		{"PUT /me/permissions", `{"permissions": {"host_management": null}}`, 400, "whether it is enabled"},
		{"PUT /me/permissions", `{"custom_restrictions": {"host_management": 1}}`, 400, "custom_restrictions must hold"},
		{"PUT /me/permissions", `{"custom_restrictions": {"no_such": {"a": 1}}}`, 400, "custom_restrictions must name"},
		{"PUT /me/permissions", `{"role": "viewer"}`, 422, "role cannot be changed"},
		{"PUT /me/preferences", `null`, 400, "JSON object"},
		{"PUT /me/preferences", `[]`, 400, "JSON object"},
		{"PUT /me/preferences", `{"shoes": 9}`, 400, "shoes is not"},
		{"PUT /me/preferences", `{"notifications": {"email": "no"}}`, 400, "notifications.email must be true or false"},
		{"PUT /me/preferences", `{"timezone": "Mars/Base"}`, 422, "timezone must be"},
		{"POST /me/mfa/setup", `{"method": "pigeon"}`, 400, "method must be"},
		{"POST /me/mfa/verify", `{}`, 400, "verification_code is required"},
		{"POST /roles", `{}`, 400, "name is required"},
		{"POST /roles", `{"name": "Administrator"}`, 400, "already in use"},
		{"POST /roles", `{"name": "a", "permissions": ["user.view"]}`, 400, "without a dot"},
	} {
		srv.Run(row.cause, func(t *testing.T) {
			method, suffix, _ := strings.Cut(row.route, " ")
			contains(t, admin.Do(method, sysmanageUsers+suffix, row.body).Is(row.status).Str("message"), row.cause)
		})
	}
	admin.User(admin.ID).Want("version", 1)
	omits(t, admin.Do("PUT", sysmanageUsers+"/me", vars{"password": sysmanagePassword}).Is(400).Text, sysmanagePassword)
	srv.Anonymous().Do("PUT", sysmanageUsers+"/me", `{`).Is(401).Want("error", "token_missing")
}

func TestSysManageRoutesAgainstEveryRole(t *testing.T) {
	checkRouteAccess(t, "sysmanage", map[string]routeAccess{
		"POST /api/v1/auth/login":                       {`{"username": "admin", "password": "` + goodPassword + `"}`, everyone, 200},
		"POST /api/v1/auth/refresh":                     {`{"refresh_token": "x"}`, everyone, 401},
		"POST /api/v1/auth/forgot-password":             {`{"email": "a@example.com"}`, everyone, 403},
		"GET /api/v1/auth/validate-reset-token/{token}": {"", everyone, 400},
		"POST /api/v1/auth/reset-password":              {`{"token": "x", "new_password": "` + goodPassword + `"}`, everyone, 400},
		"GET /api/v1/users":                             {"", admins, 200},
		"POST /api/v1/users":                            {`{"username": "new", "password": "` + goodPassword + `", "role": "viewer"}`, admins, 201},
		"GET /api/v1/users/me":                          {"", builtInRoles, 200},
		"PUT /api/v1/users/me/preferences":              {`{"language": "en"}`, builtInRoles, 200},
		"GET /api/v1/users/roles":                       {"", admins, 200},
		"POST /api/v1/users/roles":                      {`{"name": "new"}`, admins, 201},
		"GET /api/v1/users/{id}":                        {"", admins, 200},
		"PUT /api/v1/users/{id}":                        {`{"full_name": "New"}`, admins, 200},
		"DELETE /api/v1/users/{id}":                     {"", admins, 200},
		"POST /api/v1/users/{id}/password":              {`{"new_password": "` + goodPassword + `"}`, admins, 200},
		"POST /api/v1/users/{id}/mfa/setup":             {`{"method": "totp"}`, admins, 200},
		"POST /api/v1/users/{id}/mfa/verify":            {`{"verification_code": "123456"}`, admins, 404},
		"GET /api/v1/users/{id}/permissions":            {"", admins, 200},
		"PUT /api/v1/users/{id}/permissions":            {`{"permissions": ["system_status"]}`, admins, 200},
		"GET /api/v1/users/{id}/activity":               {"", admins, 200},
	})
}
