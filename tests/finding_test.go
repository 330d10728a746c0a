package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/mailbox"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const searchUsers = `query($text: String!, $first: Int, $after: String, $offset: Int, $filter: UserFilter, $order: UserOrder) {
  users: searchUsers(query: $text, first: $first, after: $after, offset: $offset, filter: $filter, orderBy: $order) {
    totalCount nodes { username } pageInfo { hasNextPage hasPreviousPage endCursor }
  } }`

func TestUserByLoginIsExact(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		admin.Create(vars{"username": "René", "email": "rene@example.com"})
		found := vars{"username": "René"}
		for login, want := range map[string]any{"RENÉ": found, "Rene\u0301": found, "Rene@Example.COM": found, "rene": nil, "ren%": nil, "": nil} {
			srv.Run(login, func(*testing.T) {
				admin.Must(`query($login: String!) { userByLogin(login: $login) { username } }`, vars{"login": login}).Want("userByLogin", want)
			})
		}
	})
}

func TestFiltersByFactorEmailRolesAndGroups(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, _ *mailbox.Server) {
		admin.NewGroup("readers", "viewer")
		admin.NewGroup("auditors", "viewer", "manager")
		admin.Create(vars{"username": "both", "role": "viewer", "groups": names{"readers", "auditors"}, "email": "both@example.com"})
		admin.Create(vars{"username": "member", "groups": names{"readers"}})
		direct := admin.NewUser("direct", "viewer")
		direct.Update(direct.ID, vars{"email": "pending@example.com"})
		enrollTOTP(t, srv, direct, direct.ID)
		for _, c := range []struct {
			filter vars
			want   names
		}{
			{vars{"mfaEnabled": true}, names{"direct"}},
			{vars{"mfaEnabled": false}, names{"admin", "both", "member"}},
			{vars{"emailVerified": true}, names{"both"}},
			{vars{"emailVerified": false}, names{"admin", "member", "direct"}},
			{vars{"roles": names{"ADMIN", "user"}}, names{"admin", "member"}},
			{vars{"groups": names{"auditors", "readers"}}, names{"both", "member"}},
			{vars{"roles": names{}}, names{}},
			{vars{"groups": names{}}, names{}},
			{vars{"roles": nil, "groups": nil}, names{"admin", "both", "member", "direct"}},
			{vars{"holdsRole": "viewer"}, names{"both", "member", "direct"}},
			{vars{"holdsRole": "manager"}, names{"both"}},
			{vars{"holdsRole": "admin"}, names{"admin"}},
			{vars{"holdsRole": "viewer", "mfaEnabled": false, "role": "user"}, names{"member"}},
		} {
			srv.Run(models.JSON(c.filter), func(*testing.T) {
				admin.Must(listUsers, vars{"filter": c.filter}).Want("users.nodes.username", c.want).Want("users.totalCount", len(c.want))
			})
		}
		admin.Try(listUsers, vars{"filter": vars{"roles": "x", "groups": "x", "holdsRole": "x"}}).Invalid("filter.roles", "filter.groups", "filter.holdsRole")
		admin.Must(`{ roles { userCount holderCount } }`).Want("roles.userCount", []int{1, 0, 0, 0, 2, 0, 1}).Want("roles.holderCount", []int{1, 1, 0, 0, 3, 0, 1})
	})
}

func TestSearchTakesAFilterAndFindsIDsAndTags(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		id := admin.Create(vars{"username": "jg", "name": "José García", "role": "viewer", "tags": names{"On-Call"}}).Str("id")
		admin.Create(vars{"username": "jose.garcia"})
		admin.Create(vars{"username": "away", "name": "Jose Garcia Diaz", "role": "viewer", "active": false})
		for _, c := range []struct {
			request vars
			want    names
		}{
			{vars{"text": "jose garcia"}, names{"jg", "jose.garcia"}},
			{vars{"text": "jose garcia", "filter": vars{"role": "viewer"}}, names{"jg"}},
			{vars{"text": "jose garcia", "filter": vars{"active": false}}, names{"away"}},
			{vars{"text": "jose garcia", "filter": vars{"active": true}, "order": vars{"field": "USERNAME", "direction": "DESC"}}, names{"jose.garcia", "jg"}},
			{vars{"text": "", "filter": vars{"role": "viewer"}, "order": vars{"field": "NAME"}}, names{}},
			{vars{"text": "on call"}, names{"jg"}},
			{vars{"text": " " + strings.ToUpper(id)}, names{"jg"}},
			{vars{"text": id, "filter": vars{"role": "admin"}}, names{}},
		} {
			srv.Run(models.JSON(c.request), func(*testing.T) {
				admin.Must(searchUsers, c.request).Want("users.nodes.username", c.want).Want("users.totalCount", len(c.want))
			})
		}
		admin.Update(id, vars{"tags": nil})
		admin.Must(searchUsers, vars{"text": "on call"}).Want("users.totalCount", 0)
		admin.Try(searchUsers, vars{"text": "jose", "filter": vars{"role": "wizard"}}).Invalid("filter.role")
	})
}

// A search takes another way once more than 2,000 users match its text.
func TestASearchWithManyMatchesKeepsItsFilterAndOrder(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		file := "id,username,name,role\n"
		var viewers names
		for i := range 2400 {
			username, name, role := fmt.Sprintf("u%04d", i), "María", "user"
			if i%10 == 0 {
				name = "Ines"
			}
			if i%7 == 0 {
				role = "viewer"
			}
			if name != "Ines" && role == "viewer" {
				viewers = append(viewers, username)
			}
			file += strings.Join(names{username, username, name, role}, ",") + "\n"
		}
		importText(t, srv.DB, true, file)
		backwards := slices.Clone(viewers)
		slices.Reverse(backwards)
		for _, c := range []struct {
			order any
			want  names
		}{{nil, viewers}, {vars{"field": "USERNAME", "direction": "DESC"}, backwards}} {
			request := vars{"text": "maria", "first": 100, "filter": vars{"role": "viewer"}, "order": c.order}
			for from := 0; from < len(c.want); from += 100 {
				page := admin.Must(searchUsers, request).At("users").Want("nodes.username", c.want[from:min(from+100, len(c.want))])
				page.Want("totalCount", len(c.want)).Want("pageInfo.hasNextPage", from+100 < len(c.want)).Want("pageInfo.hasPreviousPage", from > 0)
				request["after"] = page.Str("pageInfo.endCursor")
			}
			request["after"], request["offset"] = nil, 250
			admin.Must(searchUsers, request).Want("users.nodes.username", c.want[250:])
		}
		admin.Must(searchUsers, vars{"text": "maria", "first": 1, "order": vars{"field": "USERNAME"}}).Want("users.nodes.username", names{"u0001"}).Want("users.totalCount", 2160)
	})
}
