package tests

import (
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const (
	dhubAuth  = "/compat/dhub/api/v1/auth"
	dhubUsers = "/compat/dhub/api/v1/users/"
)

func TestDHubFromCreateToDelete(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.NewGroup("pilots", "operator", "user")
		input := vars{"email": "bessie@example.org", "name": "Bessie Coleman", "password": goodPassword, "alias": "bess", "groups": names{"pilots", "Barnstormers"}, "tags": names{"b", "a"}}
		id := admin.Do("POST", dhubUsers, input).Is(200).Str("item")
		admin.Do("POST", dhubUsers, input).Is(409).Want("detail", models.ErrEmailTaken.Message)
		created := admin.User(id).Want("username", "bessie").Time("createdAt").Truncate(time.Second)
		want := vars{
			"id": id, "email": "bessie@example.org", "name": "Bessie Coleman", "alias": "bess", "type": "user", "groups": names{"Barnstormers", "pilots"},
			"tags": names{"b", "a"}, "provider": "local", "is_active": true, "roles": names{"user", "operator"}, "created_at": created, "updated_at": created,
		}
		first := admin.Get(dhubUsers + id).Is(200)
		equal(t, "user", first.String(), models.JSON(want))
		admin.Get(dhubUsers).Is(200).Want("token", nil).Want("items."+id, strings.TrimSpace(first.Text))

		login := srv.Anonymous().Do("POST", dhubAuth+"/login", vars{"email": "BESSIE@example.org", "password": goodPassword}).Is(200)
		own := srv.As(login.Want("token_type", "bearer").Str("access_token"))
		for _, field := range []string{"alias", "type", "groups", "tags", "updated_at"} {
			delete(want, field)
		}
		equal(t, "me", own.Get(dhubAuth+"/me").Is(200).String(), models.JSON(want))
		refreshed := cookieHolder(t, srv, login).Do("POST", dhubAuth+"/refresh", nil).Is(200)
		srv.As(refreshed.Str("access_token")).TryMe().Data().Want("me.id", id)
		left := cookieHolder(t, srv, refreshed).Do("POST", dhubAuth+"/logout", nil).Is(200)
		left.Want("message", "Logged out successfully")
		contains(t, left.Header.Get("Set-Cookie"), "refresh_token=;", "Max-Age=0")
		own.Get(dhubAuth + "/me").Is(401)

		srv.Advance(time.Minute)
		edit := vars{"name": "Queen Bess", "email": "queen@example.org", "alias": nil, "type": "viewer", "groups": names{}, "tags": names{"c"}, "is_active": false, "comment": "Retired."}
		admin.Do("PUT", dhubUsers+id, edit).Is(200).Want("message", "User updated successfully")
		second := admin.Get(dhubUsers + id).Is(200)
		for field := range edit {
			if field != "comment" {
				second.Want(field, edit[field])
			}
		}
		admin.Must(readHistory, vars{"id": id}).Want("user.history.nodes.comment", []any{"Retired.", nil})
		admin.Do("PUT", dhubUsers+admin.ID, vars{"email": "Queen@example.org"}).Is(409)

		equal(t, "versions", admin.Get(dhubUsers+id+"/versions").Is(200).String(), models.JSON([]vars{
			{"version_id": "v2", "last_modified": admin.User(id).Time("updatedAt").Truncate(time.Second), "size": len(strings.TrimSpace(second.Text))},
			{"version_id": "v1", "last_modified": created, "size": len(strings.TrimSpace(first.Text))},
		}))
		equal(t, "v1", admin.Get(dhubUsers+id+"?user_version=v1").Is(200).Text, first.Text)
		admin.Get(dhubUsers+id+"?user_version=v3").Is(404).Want("detail", models.ErrVersionNotFound.Message)

		admin.Do("DELETE", dhubUsers+admin.ID, nil).Is(403)
		admin.Do("DELETE", dhubUsers+id, nil).Is(200).Want("message", "User deleted successfully")
		for _, method := range []string{"GET", "PUT", "DELETE"} {
			admin.Do(method, dhubUsers+id, nil).Is(404).Want("detail", "No such user.")
		}
		admin.Get(dhubUsers + id + "/versions").Is(404)
		admin.Get(dhubUsers + id + "?user_version=v1").Is(404)
		srv.WantEveryRouteExercised("dhub")
	})
}

func TestDHubAnswersWhatIsItsOwnAtTheRoot(t *testing.T) {
	srv, admin := rostertest.One(t)
	const users = "/api/v1/users/"
	answers := func(response *rostertest.Response) {
		t.Helper()
		equal(t, "dialect", response.Is(200).Header.Get("Roster-Dialect"), "dhub")
	}
	answers(admin.Do("POST", users, vars{"email": "amy@example.org", "name": "Amy", "password": goodPassword}))
	answers(admin.Get(users))
	answers(admin.Get(users + "?limit=1&token="))
	answers(admin.Get(users + admin.ID + "?user_version=v1"))
	answers(admin.Get(users + admin.ID + "/versions"))
	answers(admin.Do("PUT", users+admin.ID, vars{"name": "Root"}))
	login := srv.Anonymous().Do("POST", "/api/v1/auth/login", vars{"email": "amy@example.org", "password": goodPassword})
	answers(login)
	answers(cookieHolder(t, srv, login).Do("POST", "/api/v1/auth/refresh", "null"))
	answers(srv.As(login.Str("access_token")).Do("POST", "/api/v1/auth/logout", nil))
	cookieHolder(t, srv, login).Do("POST", "/api/v1/auth/refresh", nil).Is(401)
}

func TestDHubPagesByToken(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		addCrowd(admin, 3, `username: "u#"`)
		for limit, want := range map[string][]int{"": {100, 100, 100, 100, 100, 41}, "520": {520, 21}, "541": {541}, "5000": {541}} {
			srv.Run("limit="+limit, func(t *testing.T) {
				var sizes []int
				seen := vars{}
				for token := ""; sizes == nil || token != ""; {
					page := admin.Get(dhubUsers + "?limit=" + limit + "&token=" + token).Is(200)
					items := page.At("items").Value.(vars)
					maps.Copy(seen, items)
					sizes, token = append(sizes, len(items)), page.Str("token")
				}
				equal(t, "pages for the limit "+limit, sizes, want)
				equal(t, "distinct users", len(seen), 541)
			})
		}
	})
}

func TestDHubWritesOnlyWhatChanged(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		admin.NewGroup("pilots", "operator")
		editor := admin.UserWith("editor", models.PermUserUpdate)
		bare := admin.Create(vars{"username": "bare", "role": "guest", "active": false}).Str("id")
		id := admin.Create(vars{"username": "amy", "firstName": "Amy", "lastName": "Johnson", "groups": names{"pilots"}, "tags": names{"z", "a"}}).Str("id")
		admin.Get(dhubUsers+bare).Is(200).Want("email", nil).Want("name", nil).Want("groups", names{}).Want("tags", names{})
		for _, target := range []string{bare, id} {
			editor.Do("PUT", dhubUsers+target, admin.Get(dhubUsers+target).Text).Is(200)
			admin.User(target).Want("version", 1)
		}
		editor.Do("PUT", dhubUsers+id, vars{"alias": "lost", "groups": names{}}).Is(403)

		assigner := admin.UserWith("assigner", models.PermUserUpdate, models.PermPermissionsUpdate)
		contains(t, assigner.Do("PUT", dhubUsers+id, vars{"groups": names{"unheard-of"}}).Is(422).Str("detail"), "unheard-of")
		admin.Do("PUT", dhubUsers+id, vars{"groups": names{"unheard-of"}, "email": "no address"}).Is(422)
		admin.Must(`{ groups { nodes { name } } }`).Want("groups.nodes.name", names{"pilots"})
		admin.User(id).Want("version", 1)

		edits := []vars{{"alias": "jason"}, {"type": "viewer"}, {"email": "amy@example.org"}}
		rostertest.AtOnce(3, func(i int) *rostertest.Response { return admin.Do("PUT", dhubUsers+id, edits[i]) })
		admin.User(id).Want("alias", "jason").Want("role.name", "viewer").Want("email", "amy@example.org").Want("firstName", "Amy")
	})
}

func TestDHubNamesWhatIsWrongWithARequest(t *testing.T) {
	srv, admin := rostertest.One(t)
	path := dhubUsers + admin.Create(vars{"email": "amy@example.org", "name": "Amy"}).Str("id")
	for body, cause := range map[string]string{
		`{"type": "wizard"}`:  "type must name an existing role",
		`{"email": "nope"}`:   "email must be an address",
		`{"email": null}`:     "email must not be null or empty",
		`{"name": " "}`:       "name must not be null or empty",
		`{"name": 7}`:         "name must be a string",
		`{"groups": null}`:    "groups must not be null",
		`{"groups": "a"}`:     "groups must be a JSON array",
		`{"tags": [null]}`:    "tags must not be empty",
		`{"is_active": "no"}`: "is_active must be true or false",
		`{"name": `:           "not valid JSON",
		`null`:                "JSON object",
	} {
		srv.Run(body, func(t *testing.T) {
			contains(t, admin.Do("PUT", path, body).Is(422).Str("detail"), cause)
		})
	}
	admin.Do("PUT", path, vars{"shoes": 9}).Is(400).Want("detail", "shoes is not a field of this request.")
	admin.Do("POST", dhubUsers, vars{"email": "a@example.org", "password": goodPassword}).Is(422).Want("detail", "name is required.")
	admin.Do("POST", dhubUsers, vars{"email": "", "name": "A", "password": goodPassword}).Is(422).Want("detail", "email must not be null or empty.")
	for _, query := range []string{"limit=0", "limit=-1", "limit=x", "limit=4294967296", "limit=1&limit=2", "token=junk"} {
		srv.Run(query, func(t *testing.T) {
			name, _, _ := strings.Cut(query, "=")
			contains(t, admin.Get(dhubUsers+"?"+query).Is(422).Str("detail"), name+" must")
		})
	}
	for _, version := range []string{"latest", "v-1", "v2147483648"} {
		srv.Run(version, func(t *testing.T) {
			contains(t, admin.Get(path+"?user_version="+version).Is(422).Str("detail"), "user_version must")
		})
	}
	admin.Do("PATCH", path, nil).Is(405)
	srv.Anonymous().Do("POST", dhubAuth+"/login", vars{"email": "nobody@example.org", "password": "x"}).Is(401)
}

func TestDHubIsNoMoreOpenThanItsPage(t *testing.T) {
	_, admin := rostertest.One(t)
	amy := admin.NewUser("amy", "manager")
	amy.Get(dhubUsers + amy.ID).Is(403)
	amy.Get(dhubUsers + amy.ID + "/versions").Is(403)
	amy.Do("PUT", dhubUsers+amy.ID, vars{"name": "Amy"}).Is(403)
}

func TestDHubRoutesAgainstEveryRole(t *testing.T) {
	checkRouteAccess(t, "dhub", map[string]routeAccess{
		"POST /api/v1/auth/login":              {`{"email": "admin", "password": "` + goodPassword + `"}`, everyone, 200},
		"POST /api/v1/auth/refresh":            {"", everyone, 401},
		"POST /api/v1/auth/logout":             {"", builtInRoles, 200},
		"GET /api/v1/auth/me":                  {"", builtInRoles, 200},
		"GET /api/v1/users/":                   {"", admins, 200},
		"POST /api/v1/users/":                  {`{"email": "new@example.org", "name": "New", "password": "12345678"}`, admins, 200},
		"GET /api/v1/users/{user_id}":          {"", admins, 200},
		"PUT /api/v1/users/{user_id}":          {`{"name": "Other"}`, admins, 200},
		"DELETE /api/v1/users/{user_id}":       {"", admins, 200},
		"GET /api/v1/users/{user_id}/versions": {"", admins, 200},
	})
}
