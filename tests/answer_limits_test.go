package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/99designs/gqlgen/graphql/introspection"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

var bulk = strings.Repeat("x", 16000)

// addLargeVersions gives the caller versions whose preferences are nearly as large as allowed.
func addLargeVersions(caller *client, count int) {
	edits := numbered(count, ` a#: updateUser(id: $id, input: {preferences: {n: #, bulk: $bulk}}) { skipped }`)
	caller.Must(`mutation($id: ID!, $bulk: String!) {`+edits+`}`, vars{"id": caller.ID, "bulk": bulk})
}

func wantCut(t *testing.T, response *rostertest.Response, cause string) {
	t.Helper()
	response.Fails(models.CodeBadUserInput, "ANSWER_TOO_LARGE")
	contains(t, response.Text, cause, `"data":null`)
	equal(t, "errors", len(response.List("errors")), 1)
}

func TestWhatAliasesAndFragmentsWouldMultiplyIsRefused(t *testing.T) {
	srv, admin := rostertest.One(t)
	megabyte := strings.Repeat("a", 1_000_000)
	for _, c := range []struct{ reason, query string }{
		{"NAME_TOO_LONG", "{" + numbered(600, " a#: passwordPolicy { ...F }") + "} fragment F on PasswordPolicy { " + megabyte + ": minLength }"},
		{"NAME_TOO_LONG", "{ " + megabyte + " }"},
		{"TOO_MUCH_INPUT", numbered(500, " query Q# { ...F }") + ` fragment F on Query { users(first: "` + megabyte + `") { totalCount } }`},
		{"TOO_MUCH_INPUT", numbered(300, " query Q# { ...F }") + ` fragment F on Query { setupRequired` + numbered(1000, " @d#") + ` }`},
		{"TOO_COMPLEX", "{" + numbered(800, " a#: activitySummary { total }") + "}"},
		{"TOO_COMPLEX", "{ me {" + numbered(100, " a#: sessions(first: 1) { totalCount }") + "} }"},
		{"TOO_COMPLEX", "{ users(first: 1000) { nodes { sessions(first: 1) { totalCount } } } }"},
		{"TOO_COMPLEX", "mutation {" + numbered(11, " a#: rebuildSearchIndex") + "}"},
		{"TOO_COMPLEX", "{ me {" + numbered(800, " a#: activitySummary { total }") + "} }"},
		{"TOO_COMPLEX", "{ activitySummary {" + numbered(10, " a#: days { total }") + "} }"},
	} {
		srv.Run(c.reason, func(*testing.T) {
			srv.Anonymous().Try(c.query).Fails(models.CodeBadUserInput, c.reason)
		})
	}
	admin.Try("query($id: ID!) {"+numbered(9, " a#: user(id: $id) { id }")+"}", vars{"id": megabyte}).Fails(models.CodeBadUserInput, "TOO_MUCH_INPUT")
	admin.Try("query($id: String) { users(first: 9) { nodes { activity(filter: {action: $id}) { totalCount } } } }", vars{"id": megabyte}).
		Fails(models.CodeBadUserInput, "TOO_MUCH_INPUT")
	firstResult(t, admin, `subscription { a: userChanges { kind } b: userChanges { kind } }`).Fails(models.CodeBadUserInput, "GRAPHQL_VALIDATION_FAILED")
	echo := admin.TryCreate(vars{megabyte: 1}).Fails(models.CodeBadUserInput, "INVALID_INPUT")
	equal(t, "the error is short", len(echo.Text) < 4000, true)

	admin.Must("{ " + megabyte[:255] + ": setupRequired }")
	admin.Must("{ users { nodes { history { nodes { version at } } sessions { nodes { id } } snapshot(version: 1) { name } } } }")
	admin.Must("{ users(first: 100) { nodes { activitySummary { total } } } }")
	admin.Must("query($id: ID) {"+numbered(50, " a#: activitySummary(filter: {userId: $id}) { total }")+"}", vars{"id": admin.ID})
}

// nested is 14 KB of JSON that takes most of a megabyte once it is decoded.
var nested = vars{"list": slices.Repeat([]vars{{"": 0}}, 2000)}

func TestOnePageOfUsersIsCutWhileItIsRead(t *testing.T) {
	_, admin := rostertest.One(t)
	for i := range 100 {
		id := admin.Create(vars{"username": fmt.Sprint("nested", i)}).Str("id")
		admin.Update(id, vars{"access": vars{"restrictions": vars{"dag.read": nested}}})
	}
	wantCut(t, admin.Try(`{ users(first: 100) { nodes { id } } }`), "64 MiB of records")
	wantCut(t, admin.Try(`{ searchUsers(query: "nested", first: 100) { nodes { id } } }`), "64 MiB of records")
	equal(t, "users on a smaller page", len(admin.Must(`{ users(first: 50) { nodes { id } } }`).List("users.nodes")), 50)
	equal(t, "users in an unpaged REST list", len(admin.Get("/compat/dagu/api/v1/users").Is(200).List("users")), 101)
}

func TestAnswerIsCutAtItsLimits(t *testing.T) {
	srv, admin := rostertest.One(t)
	ada := admin.UserWith("ada", models.PermUserView)
	addLargeVersions(ada, 100)
	history := func(fields string) string { return "{ me { history(first: 100) { nodes { " + fields + " } } } }" }
	longAlias := " " + strings.Repeat("a", 250) + "#"

	wantCut(t, ada.Try(history("user {"+numbered(96, " a#: preferences")+"}")), "32 MiB")
	wantCut(t, ada.Try(history(numbered(90, " a#: user { id }"))), "64 MiB of records")
	wantCut(t, ada.Try(history(numbered(90, " a#: changes { field }"))), "64 MiB of records")
	wantCut(t, ada.Try("{ me {"+numbered(60, " a#: history(first: 100) { totalCount }")+"} }"), "64 MiB of records")
	wantCut(t, srv.Anonymous().Try("{ __schema { types { fields {"+numbered(1000, " a#: name")+"} } } }"), "250000 fields")
	wantCut(t, srv.Anonymous().Try("{ __schema { types { fields {"+numbered(1000, longAlias+": __typename")+"} } } }"), "")
	// Errors count as well: each of these fields is refused.
	viewer := admin.UserWith("looker", models.PermUserView)
	wantCut(t, viewer.Try(`query($id: ID!) { user(id: $id) { history(first: 100) { nodes { user {`+numbered(400, " a#: grants")+`} } } } }`, vars{"id": ada.ID}), "fields")

	whole := ada.Must(history("user { preferences } changes { field after }"))
	whole.Want("me.history.nodes.99.user.preferences", vars{"n": 0, "bulk": bulk}).Want("me.history.nodes.0.changes.field", names{"preferences"})
	srv.Anonymous().Must(introspection.Query)
}

func TestReadsUnderLongListsAreCounted(t *testing.T) {
	// The race detector makes these reads slow.
	_, admin := rostertest.One(t, "--request-timeout=10m")
	groups := strings.Fields(numbered(40, "group# "))
	admin.Update(admin.ID, vars{"groups": groups, "createMissing": true})
	wantCut(t, admin.Try(`{ me { groups { members(first: 1) { nodes { groups { members(first: 1) { totalCount } } } } } } }`), "1000 pages")

	entries := slices.Repeat([]vars{{"userId": admin.ID, "type": "job", "action": "run"}}, models.MaxPageSize)
	admin.Must(`mutation($entries: [ActivityInput!]!) {`+numbered(6, " a#: recordActivity(entries: $entries)")+`}`, vars{"entries": entries})
	wantCut(t, admin.Try("{ me {"+numbered(190, " a#: activitySummary { total }")+"} }"), "1000000 entries")
	admin.Must("{ me {" + numbered(20, " a#: activitySummary { total }") + "} }")
}

func TestThousandFullUsersFitInAnAnswer(t *testing.T) {
	_, admin := rostertest.One(t, "--request-timeout=10m")
	shared := vars{"preferences": vars{"bulk": bulk[:13000], "numbers": make([]int, 1500)}, "tags": strings.Fields(numbered(20, "a-tag-of-some-length-# "))}
	for batch := range 10 {
		create := fmt.Sprintf(` a#: createUser(input: {username: "user-%d-#", role: "operator", preferences: $preferences, tags: $tags}) { user { id } }`, batch)
		admin.Must(`mutation($preferences: JSONObject, $tags: [String!]) {`+numbered(100, create)+`}`, shared)
	}
	page := admin.Must(`{ users(first: 1000) { totalCount nodes {
		id username email name firstName lastName alias active provider version createdAt updatedAt lastLoginAt loginCount
		tags preferences permissions grants denials restrictions mfaEnabled mustChangePassword role { name permissions } groups { name }
		access { allowed permission { name } } secondFactors { id } apiKeys { id } identities { id }
	} } }`)
	equal(t, "users", len(page.List("users.nodes")), 1000)
	page.Want("users.nodes.999.preferences", shared["preferences"]).Want("users.nodes.999.tags", shared["tags"])
}

func TestCutMutationSaysWhatTookEffect(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		addLargeVersions(admin, 30)
		cut := admin.Try(`mutation($id: ID!) {
			before: createUser(input: {username: "ada"}) { user { id } }
			refused: createUser(input: {username: "ada"}) { user { id } }
			large: updateUser(id: $id, input: {alias: "done"}) { user { history { nodes { user {`+numbered(96, " a#: preferences")+`} } } } }
			after: createUser(input: {username: "grace"}) { user { id } }
		}`, vars{"id": admin.ID})
		cut.Fails(models.CodeUnavailable, "APPLIED_WITHOUT_ANSWER").Want("errors.0.extensions.applied", names{"before", "large"})
		cut.Want("errors.1.path", names{"refused"}).Want("errors.1.extensions.reason", "USERNAME_TAKEN")
		admin.Must(`{ me { alias } users { nodes { username } } }`).Want("me.alias", "done").Want("users.nodes.username", names{"admin", "ada"})
	})
}

func TestOversizedEventEndsItsSubscription(t *testing.T) {
	_, admin := rostertest.One(t)
	cursor := changeCursor(admin)
	addLargeVersions(admin, 1)
	event := firstResult(t, admin, fmt.Sprintf(`subscription { userChanges(after: %q) { user { %s } } }`, cursor, numbered(200, " a#: preferences")))
	contains(t, event.Fails(models.CodeBadUserInput, "ANSWER_TOO_LARGE").Text, "2 MiB")
}

func TestChangesOfAPagesLastVersionAreKnown(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		for _, alias := range (names{"one", "two", "three"}) {
			admin.Update(admin.ID, vars{"alias": alias})
		}
		admin.Must(`{ me { history(first: 2) { nodes { changes { before } } } } }`).Want("me.history.nodes.changes.before", []names{{"two"}, {"one"}})
	})
}
