package tests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/internal/sdl"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// addRelatedUsers gives each user their own of everything, and at least two of what is paged.
func addRelatedUsers(srv *server, admin *client, count int) (ids names) {
	var callers []*client
	for i := range count {
		name := fmt.Sprint("user", i)
		admin.NewRole(name, "dag.read")
		admin.NewRole("carried"+name, "dag.run")
		admin.NewGroup(name, "carried"+name)
		callers = append(callers, admin.NewUser(name, name))
		srv.Login(name)
		ids = append(ids, callers[i].ID)
		own(admin, ids[i], "files", name)
		own(admin, ids[i], "hosts", name, name+"-spare")
		admin.Must(recordActivity, vars{"entries": vars{"userId": ids[i], "type": "job", "action": "run", "target": vars{"host": i}}})
	}
	for i, caller := range callers {
		admin.Update(caller.ID, vars{"groups": names{fmt.Sprint("user", i), fmt.Sprint("user", (i+1)%count)}})
		admin.Must(`mutation($id: ID!) { deleteUser(id: $id, keepBackup: true) { backupId } }`, vars{"id": admin.Create(vars{"username": "gone"}).Str("id")})
	}
	// These come last, so that the newest entries all have different actors.
	for _, caller := range callers {
		caller.Update(caller.ID, vars{"alias": "renamed"})
	}
	return ids
}

// relationWalk writes a query for each pair of a relation and a field under it.
type relationWalk struct {
	requestBuilder
	followed map[followedRelation]bool
	queries  names
}

type followedRelation struct {
	field     *ast.FieldDefinition
	underList bool
}

// step is a query that is open at a type.
type step struct {
	opening   string
	at        *ast.Definition
	underList bool
}

// from goes breadth first, so each relation is reached by its shortest path.
func (w *relationWalk) from(queue ...step) {
	for ; len(queue) > 0; queue = queue[1:] {
		here := queue[0]
		closing := strings.Repeat(" }", strings.Count(here.opening, " {"))
		leaves := "__typename"
		for _, field := range here.at.Fields {
			next := w.schema.Types[field.Type.Name()]
			if next.IsLeafType() {
				leaves += " " + w.call(field, nil)
				continue
			}
			opening := here.opening + " " + w.call(field, nil) + " {"
			if relation := (followedRelation{field, here.underList}); w.followed[relation] {
				w.queries = append(w.queries, opening+" __typename }"+closing)
			} else {
				w.followed[relation] = true
				queue = append(queue, step{opening, next, here.underList || field.Type.Elem != nil})
			}
		}
		w.queries = append(w.queries, here.opening+" "+leaves+closing)
	}
}

func relationQueries() names {
	schema := sdl.Schema()
	known := map[string]string{"first": "1", "query": `"user"`, "key": `"host"`}
	walk := relationWalk{requestBuilder: requestBuilder{schema: schema, known: known}, followed: map[followedRelation]bool{}}
	user := schema.Types["User"]
	starts := []step{
		{"query { nodes(ids: IDS) { ... on User {", user, true},
		{"query { _entities(representations: KEYS) { ... on User {", user, true},
		{"mutation { updateUsers(ids: IDS, input:{}) { users {", user, true},
	}
	var pages []step
	for _, field := range schema.Query.Fields {
		if field.Arguments.ForName("first") != nil {
			call := strings.Replace(walk.call(field, nil), "first: 1", "first: SIZE", 1)
			pages = append(pages, step{"query { " + call + " {", schema.Types[field.Type.Name()], false})
		}
	}
	walk.from(pages...)
	walk.from(starts...)
	return walk.queries
}

func TestEveryRelationCostsFixedStatements(t *testing.T) {
	queries := relationQueries()
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ids := addRelatedUsers(srv, admin, 51)
		// statements is -1 for a query that is too complex at this size.
		statements := func(query string, size int) int64 {
			keys := `[{__typename: "User", id: "` + strings.Join(ids[:size], `"}, {__typename: "User", id: "`) + `"}]`
			query = strings.NewReplacer("SIZE", fmt.Sprint(size), "IDS", models.JSON(ids[:size]), "KEYS", keys).Replace(query)
			before := srv.App.Store.Statements()
			response := admin.Try(query)
			if response.Reason() == "TOO_COMPLEX" {
				return -1
			}
			response.Data()
			used := srv.App.Store.Statements() - before
			if strings.HasPrefix(query, "mutation") {
				// The change itself reads each user.
				used -= int64(size)
			}
			return used
		}
		for _, query := range queries {
			size, many := 50, statements(query, 50)
			for _, smaller := range []int{6, 3} {
				if many < 0 {
					size, many = smaller, statements(query, smaller)
				}
			}
			few := statements(query, 2)
			// The search index also reads, now and then, so the least of a few runs counts.
			for retries := 3; few != many && retries > 0; retries-- {
				few, many = min(few, statements(query, 2)), min(many, statements(query, size))
			}
			if few != many || many < 0 {
				t.Errorf("%d statements for 2 items, %d for %d: %s", few, many, size, query)
			}
		}
	}, "--request-timeout=10m")
}

func TestNestedPagesAreThoseOfEachOwnerAlone(t *testing.T) {
	const page = ` { totalCount pageInfo { hasNextPage hasPreviousPage endCursor } edges { cursor node { %s } } }`
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		ids := addRelatedUsers(srv, admin, 4)
		for field, selection := range map[string]string{
			"history":        "version at changes { field before after } snapshot { alias groups { name members(first: 1) { totalCount nodes { username } } } }",
			"sessions":       "id createdAt",
			"activity":       "id at target user { username }",
			"ownedResources": "kind resourceId",
		} {
			cursor := admin.Must(`query($id: ID!) { user(id: $id) { list: `+field+`(first: 1) { pageInfo { endCursor } } } }`, vars{"id": ids[1]}).Str("user.list.pageInfo.endCursor")
			for _, arguments := range (names{"first: 0", "first: 1", "first: 3", "first: 1, offset: 1", "first: 2, after: " + models.JSON(cursor)}) {
				srv.Run(field+" "+arguments, func(*testing.T) {
					fields := fmt.Sprintf("%s(%s)"+page+` snapshot(version: 2) { alias }
						activitySummary { total actions { action count } days { date total } distinctTargets(key: "id") }`, field, arguments, selection)
					together := admin.Must(`query($ids: [ID!]!) { nodes(ids: $ids) { ... on User { `+fields+` } } }`, vars{"ids": ids})
					for i, id := range ids {
						alone := admin.Must(`query($id: ID!) { user(id: $id) { `+fields+` } }`, vars{"id": id})
						together.Want(fmt.Sprint("nodes.", i), alone.At("user").Value)
					}
				})
			}
		}
		admin.Try(`{ users { nodes { history(first: 1, after: "garbage") { totalCount } } } }`).Invalid("after")
	})
}

func TestReadingAheadCountsTowardsTheLimitOnRecords(t *testing.T) {
	_, admin := rostertest.One(t)
	addLargeVersions(admin.UserWith("ada", models.PermUserView), 100)
	// The first user's pages are tiny, and reading each of them also reads Ada's.
	wantCut(t, admin.Try("{ users(first: 2) { nodes {"+numbered(44, " a#: history(first: 100) { totalCount }")+"} } }"), "64 MiB of records")
}

func TestANestedPageKeepsItsGuardForEachUser(t *testing.T) {
	_, admin := rostertest.One(t)
	looker := admin.UserWith("looker", models.PermUserView)
	page := looker.Try(`{ users { nodes { sessions { totalCount } } } }`).Fails(models.CodeForbidden, "MISSING_PERMISSION")
	page.Want("data.users.nodes.sessions", []any{nil, vars{"totalCount": 1}})
}

// SQLite joins at most 500 SELECTs in a statement, and each role takes two.
func TestAUnionTooLongForOneStatementIsSplit(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		for _, prefix := range (names{"a", "b"}) {
			admin.Must("mutation {" + numbered(130, ` a#: createRole(input: {name: "`+prefix+`#"}) { role { id } }`) + "}")
		}
		admin.Create(vars{"username": "ada", "role": "b129"})
		want := make([]int, len(builtInRoles)+260)
		want[0], want[len(want)-1] = 1, 1
		admin.Must(`{ roles { holderCount } }`).Want("roles.holderCount", want)
	})
}
