package tests

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// view is how one dialect reaches a user.
type view struct {
	name, users, update string
	// shown is where the user is in a response, or "" for all of it.
	shown string
	// login is the path to sign in at, and the names of its body's two fields.
	login, loginField, passwordField string
	token                            string
	create                           func(username, roleID string) vars
	id                               string
	// edit changes one thing, which GraphQL calls field.
	edit  func(text string) vars
	field string
}

var views = []view{
	{
		name: "dagu", users: "/api/v1/users", update: "PATCH", shown: "user", token: "token", id: "user.id", field: "username",
		login: "/api/v1/auth/login", loginField: "username", passwordField: "password",
		create: func(name, _ string) vars { return vars{"username": name, "password": goodPassword, "role": "viewer"} },
		edit:   func(text string) vars { return vars{"username": text} },
	},
	{
		name: "sysmanage", users: "/api/v1/users", update: "PUT", token: "access_token", id: "id", field: "name",
		login: "/api/v1/auth/login", loginField: "username", passwordField: "password",
		create: func(name, _ string) vars {
			return vars{"username": name, "email": name + "@example.com", "full_name": "A B", "password": goodPassword, "role": "viewer"}
		},
		edit: func(text string) vars { return vars{"full_name": text} },
	},
	{
		name: "dhub", users: "/api/v1/users", update: "PUT", token: "access_token", id: "item", field: "alias",
		login: "/api/v1/auth/login", loginField: "email", passwordField: "password",
		create: func(name, _ string) vars {
			return vars{"email": name + "@example.com", "name": "A B", "password": goodPassword}
		},
		edit: func(text string) vars { return vars{"alias": text} },
	},
	{
		name: "mds", users: "/users", update: "PUT", token: "access_token", id: "id", field: "username",
		login: "/login", loginField: "username", passwordField: "pass",
		create: func(name, _ string) vars {
			return vars{"username": name, "first_name": "A", "last_name": "B", "is_admin": false, "pass": goodPassword}
		},
		edit: func(text string) vars { return vars{"username": text} },
	},
	{
		name: "mysagra", users: "/v1/users", update: "PUT", token: "accessToken", id: "id", field: "username",
		login: "/auth/login", loginField: "username", passwordField: "password",
		create: func(name, roleID string) vars {
			return vars{"username": name, "password": goodPassword, "roleId": roleID}
		},
		edit: func(text string) vars { return vars{"username": text} },
	},
}

func (v view) path(rest string) string { return "/compat/" + v.name + rest }

func (v view) signIn(srv *server, username string) *rostertest.Response {
	return srv.Anonymous().Do("POST", v.path(v.login), vars{v.loginField: username, v.passwordField: goodPassword}).Is(200)
}

// writeBack reads a user, lays the edit over what came, and sends it all back.
func (v view) writeBack(admin *client, id string, edit vars) {
	user := admin.Get(v.path(v.users + "/" + id)).Is(200).JSON
	if v.shown != "" {
		user = user.At(v.shown)
	}
	body := user.Value.(vars)
	if v.name == "mysagra" {
		body["roleId"], body["password"] = user.Str("role.id"), goodPassword
	}
	maps.Copy(body, edit)
	admin.Do(v.update, v.path(v.users+"/"+id), body).Is(200)
}

func wholeUser(admin *client, id string) vars {
	return admin.Must(`query($id: ID!) { user(id: $id) { version username email name firstName lastName alias active role { name } groups { name } tags
	  preferences grants denials restrictions passwordChangedAt } }`, vars{"id": id}).At("user").Value.(vars)
}

func TestAUserMadeInOneDialectLivesInAll(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		roleID := admin.Get("/v1/roles").Is(200).Str("4.id")
		for _, maker := range views {
			name := "made-in-" + maker.name
			made := admin.Do("POST", maker.path(maker.users), maker.create(name, roleID))
			id := srv.Login(name).ID
			equal(t, "id from "+maker.name, strings.TrimPrefix(strings.ReplaceAll(made.Str(maker.id), "-", ""), "c"), strings.ReplaceAll(id, "-", ""))
			for _, other := range views {
				srv.Run(maker.name+" to "+other.name, func(*testing.T) {
					text := maker.name + "-" + other.name
					other.writeBack(admin, id, other.edit(text))
					user := admin.User(id).Want(other.field, text)

					own := srv.As(other.signIn(srv, user.Str("username")).Str(other.token))
					own.TryMe().Data().Want("me.id", id)
					own.Get("/users/"+id).Is(200).Want("username", user.Str("username"))
				})
			}
		}
	})
}

func TestWritingBackChangesNothingAndAnEditLosesNothing(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		random := rand.New(rand.NewPCG(5, 5))
		admin.NewRole("custom", "report_generation", "user_administration")
		admin.NewGroup("watchers", "viewer")
		admin.NewGroup("plain")
		texts, permissions := []any{nil, "", "One", "Two Words", " spaced ", "界"}, names{"dag.run", "user.view", "host_management", "monitoring_access", "report_generation"}
		for i := range 15 {
			input := vars{
				"username": fmt.Sprint(pick(random, "a", "Longer Name "), i), "email": pick[any](random, nil, fmt.Sprint("U", i, "@example.com")), "password": goodPassword,
				"name": pick(random, texts...), "firstName": pick(random, texts...), "lastName": pick(random, texts...), "alias": pick(random, texts...),
				"role": pick(random, append(slices.Clone(builtInRoles), "custom")...), "active": random.IntN(3) > 0,
				"groups": some(random, names{"watchers", "plain"}, 2), "tags": some(random, names{"z", "a"}, 2), "preferences": vars{"language": "is"},
				"access": vars{
					"grants": some(random, permissions, 3), "denials": some(random, names{"dag.read", "monitoring_access"}, 1),
					"restrictions": vars{pick(random, "dag.run", "host_management"): vars{"max_hosts": 3}},
				},
			}
			id := admin.Create(input).Str("id")
			for _, v := range views {
				want := wholeUser(admin, id)
				v.writeBack(admin, id, nil)
				if v.name == "mds" {
					admin.Do("PUT", "/permissions/user/"+id, admin.Get("/permissions/user/"+id).Is(200).Text).Is(200)
				}
				equal(t, fmt.Sprint("after writing back in ", v.name, " ", input), wholeUser(admin, id), want)

				text := fmt.Sprint(v.name, "-edit-", i)
				v.writeBack(admin, id, v.edit(text))
				want[v.field], want["version"] = text, want["version"].(float64)+1
				equal(t, fmt.Sprint("after an edit in ", v.name, " ", input), wholeUser(admin, id), want)
			}
		}
	})
}

func TestSharedPathsGoToTheDialectThatKnowsTheRequest(t *testing.T) {
	srv, admin := rostertest.One(t)
	const users = "/api/v1/users"
	for _, c := range []struct {
		want, method, path string
		body               any
	}{
		{"dagu", "GET", users, nil},
		{"dagu", "GET", users + "/x", nil},
		{"dagu", "DELETE", users + "/x", nil},
		{"dagu", "PATCH", users + "/x", vars{}},
		{"dagu", "POST", users, views[0].create("one", "")},
		{"dagu", "POST", users, vars{"username": "x", "password": "y", "role": "z", "shoes": 1}},
		{"dagu", "POST", "/api/v1/auth/login", vars{"username": "x", "password": "y"}},
		{"sysmanage", "GET", users + "?page=1&active=true", nil},
		{"sysmanage", "GET", users + "/me", nil},
		{"sysmanage", "GET", users + "/roles", nil},
		{"sysmanage", "DELETE", users + "/x?transfer_ownership=y", nil},
		{"sysmanage", "POST", users, views[1].create("two", "")},
		{"sysmanage", "PUT", users + "/x", vars{"full_name": "X"}},
		{"sysmanage", "POST", "/api/v1/auth/refresh", vars{"refresh_token": "x"}},
		{"dhub", "GET", users + "/", nil},
		{"dhub", "GET", users + "/?limit=1", nil},
		{"dhub", "POST", users + "/", views[2].create("three", "")},
		{"dhub", "GET", users + "/x?user_version=v1", nil},
		{"dhub", "PUT", users + "/x", vars{"name": "X"}},
		{"dhub", "POST", "/api/v1/auth/login", vars{"email": "x", "password": "y"}},
		{"dhub", "POST", "/api/v1/auth/refresh", nil},
		{"mds", "GET", "/users/search?q=x", nil},
		{"mysagra", "GET", "/v1/users", nil},
	} {
		srv.Run(c.method+" "+c.path, func(t *testing.T) {
			equal(t, fmt.Sprint("dialect for ", c.body), admin.Do(c.method, c.path, c.body).Header.Get("Roster-Dialect"), c.want)
		})
	}

	reordered := admin.On(rostertest.Start(t, srv.DB, "--rest=sysmanage,dagu"))
	reordered.Get(users).Is(200).Want("pagination.current_page", 1)
	reordered.Get("/v1/users").Is(404)
	reordered.Get("/compat/mds/users").Is(404)
}

func TestNoRouteAnswersBadInputWithAServerError(t *testing.T) {
	srv, admin := rostertest.One(t, "--throttle-account=0", "--throttle-address=0")
	target := admin.Create(vars{"username": "target"}).Str("id")
	for _, v := range views {
		document := srv.Anonymous().Get(v.path("/openapi.json")).Text
		for _, route := range routesOf(t, v.name) {
			method, template, _ := strings.Cut(route, " ")
			try := func(method, id, query string, body any) {
				if got := admin.Do(method, v.path(pathParameter.ReplaceAllString(template, id)+query), body); got.Status >= 500 {
					t.Errorf("%s %s, id %q, %s, body %v: %d %s", method, v.path(template), id, query, body, got.Status, got.Text)
				}
			}
			if method == "DELETE" || strings.HasSuffix(template, "logout") {
				try(method, "%00%ff", "", `{`)
				continue
			}
			try("TRACE", target, "", nil)
			try(method, strings.Repeat("x", 300), "", nil)
			for _, body := range []string{`{`, `null`, `7`, `[null]`, `[{"name": null}]`, `{}`} {
				try(method, target, "", body)
			}
			for _, name := range []string{"limit", "page", "offset", "token", "user_version", "start_date", "order_by", "active", "role", "q"} {
				for _, value := range []string{"-1", "99999999999", "%00", "0000-00-00"} {
					if method == "GET" && strings.Contains(document, `"`+name+`"`) {
						try(method, target, "?"+name+"="+value, nil)
					}
				}
			}
		}
	}
}

// addCrowd creates users in batches of 180, each with the input, in which # is the user's number.
func addCrowd(admin *client, batches int, input string) {
	for batch := range batches {
		create := strings.ReplaceAll(input, "#", fmt.Sprint(batch, "-#"))
		admin.Must("mutation {" + numbered(180, ` a#: createUser(input: {`+create+`}) { user { id } }`) + "}")
	}
}

func TestListsWithoutPagesShowEveryone(t *testing.T) {
	_, admin := rostertest.One(t)
	addCrowd(admin, 3, `username: "u#", active: false`)
	equal(t, "distinct users in Dagu", len(models.SortedSet(admin.Get("/api/v1/users").Is(200).Strs("users.id"))), 541)
	equal(t, "distinct users in MySagra", len(models.SortedSet(admin.Get("/v1/users").Is(200).Strs("id"))), 541)
}
