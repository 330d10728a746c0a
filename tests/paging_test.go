package tests

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const listUsers = `query($first: Int, $after: String, $last: Int, $before: String, $offset: Int, $filter: UserFilter, $order: UserOrder) {
  users(first: $first, after: $after, last: $last, before: $before, offset: $offset, filter: $filter, orderBy: $order) {
    nodes { id username email name firstName lastName active role { name } createdAt updatedAt lastLoginAt }
    edges { cursor node { id } } totalCount pageInfo { hasNextPage hasPreviousPage startCursor endCursor }
  } }`

// sortValues is the test's own idea of each order.
var sortValues = map[string]func(user rostertest.JSON) string{
	"USERNAME":      func(u rostertest.JSON) string { return models.SortKey(u.Str("username")) },
	"NAME":          func(u rostertest.JSON) string { return models.SortKey(u.Str("name")) },
	"EMAIL":         func(u rostertest.JSON) string { return models.SortKey(u.Str("email")) },
	"UPDATED_AT":    func(u rostertest.JSON) string { return sortableTime(u.Str("updatedAt")) },
	"FIRST_NAME":    func(u rostertest.JSON) string { return models.SortKey(u.Str("firstName")) },
	"LAST_NAME":     func(u rostertest.JSON) string { return models.SortKey(u.Str("lastName")) },
	"IS_ADMIN":      func(u rostertest.JSON) string { return fmt.Sprint(u.Str("role.name") == "admin") },
	"CREATED_AT":    func(u rostertest.JSON) string { return sortableTime(u.Str("createdAt")) },
	"LAST_LOGIN_AT": func(u rostertest.JSON) string { return sortableTime(u.Str("lastLoginAt")) },
}

func sortableTime(text string) string {
	at, _ := time.Parse(time.RFC3339Nano, text)
	return at.Format("2006-01-02 15:04:05.000000")
}

func pick[T any](random *rand.Rand, options ...T) T { return options[random.IntN(len(options))] }

func TestPagingVisitsEachUserOnceInEveryOrder(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		random := rand.New(rand.NewPCG(1, 2))
		names := []any{nil, "", "ada", "Ada", "Ádá", "ada ", "Zoë", "émile", "界", "😀", "a_b", "10", "9"}
		var ids []string
		for i := range 30 {
			username, active := fmt.Sprint(pick(random, "a", "B", "É", "界"), i), random.IntN(4) > 0
			created := admin.Create(vars{
				"username": username, "password": goodPassword, "active": active,
				"firstName": pick(random, names...), "lastName": pick(random, names...), "role": pick(random, "admin", "user", "user"),
			})
			ids = append(ids, created.Str("id"))
			admin.Update(pick(random, ids...), vars{"name": pick(random, names...), "email": pick[any](random, nil, fmt.Sprint(pick(random, "a", "B", "é"), i, "@example.com"))})
			if active && random.IntN(2) == 0 {
				srv.Login(username)
			}
		}
		everyone := admin.Must(listUsers).List("users.nodes")

		for _, field := range slices.Sorted(maps.Keys(sortValues)) {
			for _, direction := range []string{"ASC", "DESC"} {
				srv.Run(field+" "+direction, func(t *testing.T) {
					onlyActive := random.IntN(2) == 0
					request := vars{"first": 1 + random.IntN(7), "order": vars{"field": field, "direction": direction}}
					if onlyActive {
						request["filter"] = vars{"active": true}
					}
					want := idsInOrder(everyone, field, direction, onlyActive)
					equal(t, fmt.Sprint("ids by cursor for ", request), walkPages(admin, request), want)
					checkPagingBack(t, admin, random, request, want)

					offset := random.IntN(len(want))
					request["after"], request["offset"] = nil, offset
					admin.Must(listUsers, request).Want("users.totalCount", len(want)).Want("users.pageInfo.hasPreviousPage", offset > 0).
						Want("users.nodes.id", want[offset:min(len(want), offset+request["first"].(int))])
				})
			}
		}
	})
}

func idsInOrder(users []rostertest.JSON, field, direction string, onlyActive bool) (ids []string) {
	value := sortValues[field]
	for _, user := range slices.SortedFunc(slices.Values(users), func(a, b rostertest.JSON) int {
		return cmp.Or(cmp.Compare(value(a), value(b)), cmp.Compare(a.Str("id"), b.Str("id")))
	}) {
		if !onlyActive || user.At("active").Value == true {
			ids = append(ids, user.Str("id"))
		}
	}
	if direction == "DESC" {
		slices.Reverse(ids)
	}
	return ids
}

func walkPages(admin *client, request vars) (ids []string) {
	for range 100 {
		page := admin.Must(listUsers, request).At("users")
		ids = append(ids, page.Strs("edges.node.id")...)
		if page.At("pageInfo.hasNextPage").Value != true {
			break
		}
		request["after"] = page.Str("pageInfo.endCursor")
	}
	return ids
}

// checkPagingBack walks from the end as Relay does, and then reads between two cursors.
func checkPagingBack(t *testing.T, admin *client, random *rand.Rand, forwards vars, want []string) {
	t.Helper()
	size := forwards["first"].(int)
	request := vars{"first": nil, "after": nil, "last": size, "order": forwards["order"], "filter": forwards["filter"]}
	cursors := make([]string, len(want))
	for end := len(want); end > 0; end -= size {
		start := max(end-size, 0)
		page := admin.Must(listUsers, request).At("users").Want("nodes.id", want[start:end]).Want("totalCount", len(want))
		page.Want("pageInfo.hasPreviousPage", start > 0).Want("pageInfo.hasNextPage", end < len(want))
		copy(cursors[start:], page.Strs("edges.cursor"))
		request["before"] = page.Str("pageInfo.startCursor")
	}
	low := random.IntN(len(want) - 1)
	high := low + 1 + random.IntN(len(want)-low-1)
	between := want[low+1 : high]
	request["after"], request["before"] = cursors[low], cursors[high]
	admin.Must(listUsers, request).Want("users.nodes.id", between[max(len(between)-size, 0):]).Want("users.totalCount", len(want))
	request["first"], request["last"] = size, nil
	admin.Must(listUsers, request).Want("users.nodes.id", between[:min(size, len(between))])
	request["first"], request["after"] = nil, nil
	admin.Must(listUsers, request).Want("users.nodes.id", want[:high]).Want("users.totalCount", len(want))
}

func TestOrderIgnoresCaseAndAccentsAndCursorOutlivesItsUser(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		for _, name := range []string{"zoe", "Émile", "Bob", "fay"} {
			admin.Create(vars{"username": name})
		}
		order := vars{"field": "USERNAME"}
		page := admin.Must(listUsers, vars{"first": 2, "order": order}).Want("users.nodes.username", []string{"admin", "Bob"})
		admin.TryDelete(page.Str("users.nodes.1.id")).Data()
		admin.Must(listUsers, vars{"order": order, "after": page.Str("users.edges.1.cursor")}).
			Want("users.nodes.username", []string{"Émile", "fay", "zoe"})
		admin.Must(listUsers, vars{"first": 0}).Want("users.nodes", []string{}).Want("users.pageInfo.hasNextPage", true).Want("users.pageInfo.endCursor", nil)

		admin.Try(listUsers, vars{"after": page.Str("users.pageInfo.endCursor")}).Invalid("after")
		admin.Try(listUsers, vars{"after": "garbage"}).Invalid("after")
		admin.Try(listUsers, vars{"first": 1001, "offset": -1, "filter": vars{"role": "wizard"}}).Invalid("first", "offset", "filter.role")
		admin.Try(listUsers, vars{"before": "garbage"}).Invalid("before")
		admin.Try(listUsers, vars{"last": 1001, "offset": 1}).Invalid("last", "offset")
		admin.Try(listUsers, vars{"first": 50, "last": 1}).Invalid("last")
		admin.Must(`{ users(last: 1) { nodes { username } } }`).Want("users.nodes.username", []string{"fay"})
		admin.Try(`{ users(last: 1000) { nodes {`+numbered(100, " a#: id")+`} } }`).Fails(models.CodeBadUserInput, "TOO_COMPLEX")
		admin.Try(listUsers, vars{"first": -1}).Invalid("first")
		admin.Try(listUsers, vars{"offset": 1 << 40}).Invalid("offset")
		admin.Try(listUsers, vars{"order": vars{"field": "username"}}).Invalid("order.field")
	})
}

func TestSearchFilterIsLiteralAndIgnoresCase(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		admin.Create(vars{"username": "a_b", "email": "one@Example.org", "role": "viewer"})
		admin.Create(vars{"username": "axb", "name": `100% Émile \ O'Hara`})
		admin.Create(vars{"username": "joined", "firstName": "Grace", "lastName": "Hopper"})
		for search, want := range map[string][]string{
			"_": {"a_b"}, "%": {"axb"}, `\`: {"axb"}, "'": {"axb"}, "ÉMILE": {"axb"}, "emile": {}, "EXAMPLE.org": {"a_b"}, "ce hop": {"joined"}, "?": {},
		} {
			srv.Run(search, func(*testing.T) {
				admin.Must(listUsers, vars{"filter": vars{"search": search}}).Want("users.nodes.username", want).Want("users.totalCount", len(want))
			})
		}
		admin.Must(listUsers, vars{"filter": vars{"search": "b", "role": "viewer"}}).Want("users.nodes.username", []string{"a_b"})
	})
}

func TestPageOfUsersCostsFixedStatements(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		for i := range 70 {
			admin.Create(vars{"username": fmt.Sprint("user", i), "groups": []string{fmt.Sprint("group", i%7)}, "createMissing": true, "role": builtInRoles[i%7]})
		}
		statements := func(first int) int64 {
			before := srv.App.Store.Statements()
			admin.Must(`query($first: Int!) { users(first: $first) { totalCount nodes { role { name userCount } permissions lastLoginAt loginCount tags groups { memberCount } access { allowed } apiKeys { id } } edges { node { lastLoginAt } } } }`, vars{"first": first})
			return srv.App.Store.Statements() - before
		}
		// The search index also reads, now and then, so the least of a few runs counts.
		least := func(first int) int64 {
			return min(statements(first), statements(first), statements(first), statements(first))
		}
		// The head of the log, the page, its count, and one for each of four loaders.
		equal(t, "statements for 2 users", least(2), 7)
		equal(t, "statements for 60 users", least(60), 7)
	})
}
