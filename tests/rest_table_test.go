package tests

import (
	"fmt"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/roster/roster/internal/api/rest/dialects"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// routeAccess is a row of a dialect's table, under the key "METHOD /path".
type routeAccess struct {
	// body is JSON, in which TARGET stands for another user's id, as it does for
	// each of the path's parameters.
	body    string
	allowed []string
	// status is what an allowed caller gets. The others get 401 or 403.
	status int
}

var pathParameter = regexp.MustCompile(`\{\w+\}`)

// checkRouteAccess tries every route of a dialect as every role and with no
// token, and fails if the table lacks a route.
func checkRouteAccess(t *testing.T, name string, table map[string]routeAccess) {
	t.Helper()
	equal(t, "routes in the table", slices.Sorted(maps.Keys(table)), routesOf(t, name))
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		for _, role := range builtInRoles {
			admin.NewUser("a-"+role, role)
		}
		for i, route := range slices.Sorted(maps.Keys(table)) {
			srv.Run(route, func(t *testing.T) {
				row, target := table[route], admin.Create(vars{"username": fmt.Sprint("target", i)}).Str("id")
				method, path, _ := strings.Cut(route, " ")
				var body any
				if row.body != "" {
					body = strings.ReplaceAll(row.body, "TARGET", target)
				}
				for _, role := range everyone {
					caller, want := srv.Anonymous(), http.StatusUnauthorized
					if role != noToken {
						caller, want = srv.Login("a-"+role), http.StatusForbidden
					}
					if slices.Contains(row.allowed, role) {
						want = row.status
					}
					if got := caller.Do(method, "/compat/"+name+pathParameter.ReplaceAllString(path, target), body); got.Status != want {
						t.Errorf("as %s: status %d, want %d: %s", role, got.Status, want, got.Text)
					}
				}
			})
		}
	}, "--throttle-account=0", "--throttle-address=0")
}

func routesOf(t *testing.T, name string) (routes names) {
	t.Helper()
	named, err := dialects.Named(name)
	check(t, err)
	for _, route := range named[0].Routes {
		routes = append(routes, route.Method+" "+route.Path)
	}
	return models.SortedSet(routes)
}

func TestOpenAPIDocumentsListEveryRoute(t *testing.T) {
	srv, _ := rostertest.One(t)
	for _, dialect := range dialects.All() {
		srv.Run(dialect.Name, func(t *testing.T) {
			var described names
			for path, item := range srv.Anonymous().Get("/compat/" + dialect.Name + "/openapi.json").Is(200).At("paths").Value.(vars) {
				for method := range item.(vars) {
					if method != "parameters" {
						described = append(described, strings.ToUpper(method)+" "+path)
					}
				}
			}
			equal(t, "operations of "+dialect.Name, models.SortedSet(described), routesOf(t, dialect.Name))
		})
	}
}
