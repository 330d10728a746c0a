package tests

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"net/url"
	"strings"
	"testing"

	"github.com/99designs/gqlgen/graphql/introspection"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestRequestsPastALimitAreRefusedBeforeTheyRun(t *testing.T) {
	srv, admin := rostertest.One(t)
	const attempt = ` a#: login(input: {login: "admin", password: "wrong"}) { expiresAt }`
	for _, c := range []struct{ reason, query string }{
		{"TOO_MANY_TOKENS", "{" + numbered(2000, " a#: setupRequired") + "}"},
		{"TOO_DEEP", `{ __type(name: "User") {` + strings.Repeat("ofType {", 20) + "name" + strings.Repeat("}", 22)},
		{"TOO_DEEP", strings.Repeat("{ a", 1200) + strings.Repeat("}", 1200)},
		{"TOO_MANY_FIELDS", "{ ...F0 }" + numbered(40, " fragment F# on Query { ...F+1 ...F+1 }") + " fragment F40 on Query { setupRequired }"},
		{"TOO_MANY_FIELDS", "{ setupRequired }" + numbered(40, " fragment F# on Query { ...F+1 ...F+1 }")},
		{"TOO_MANY_FIELDS", "{" + strings.Repeat(" me { id }", 101) + "}"},
		{"TOO_COMPLEX", "{ users(first: 1000) { nodes {" + numbered(100, " a#: id") + "} } }"},
		{"TOO_COMPLEX", "query($n: Int! = 1000) { users(first: $n) { nodes {" + numbered(100, " a#: id") + "} } }"},
		{"TOO_COMPLEX", "{" + numbered(100, " a#: users(first: 1) { totalCount }") + "}"},
		{"TOO_MANY_SIGN_INS", "mutation { ...F } fragment F on Mutation {" + numbered(6, attempt) + "}"},
	} {
		srv.Run(c.reason, func(*testing.T) {
			admin.Try(c.query).Fails(models.CodeBadUserInput, c.reason).Absent("data")
		})
	}
	admin.Do("POST", "/graphql", vars{"query": strings.Repeat(" ", 1<<20)}).Is(413).Fails(models.CodeBadUserInput, "BODY_TOO_LARGE")
	equal(t, "attempts counted", srv.DB.Query(t, "SELECT attempts FROM throttles"), []string{})

	admin.Must(introspection.Query)
	admin.Must(listUsers, vars{"first": 1000})
	admin.Try("mutation {" + numbered(5, attempt) + "}").FailsWith(models.ErrInvalidCredentials)
}

func TestMalformedRequestsGetCodedErrors(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.Try(`{ me {`).Fails(models.CodeBadUserInput, "GRAPHQL_PARSE_FAILED")
	contains(t, admin.Try(`{ me { shoeSize } }`).Fails(models.CodeBadUserInput, "GRAPHQL_VALIDATION_FAILED").Text, "shoeSize")
	admin.Try(`{ ...F } fragment F on Query { me { id } ...F }`).Fails(models.CodeBadUserInput, "GRAPHQL_VALIDATION_FAILED")
	admin.Try(`query($id: ID!) { user(id: $id) { id } }`).Invalid("id")
	admin.TryCreate(vars{"shoeSize": 9}).Invalid("shoeSize")
	for _, body := range []string{`[]`, `null`, `{"query": 1}`, `{"query": "{ setupRequired }"} trailing`, "{\"query\": \"\xff\"}"} {
		srv.Run(body, func(*testing.T) {
			admin.Do("POST", "/graphql", body).Is(400).Want("errors.0.extensions.code", models.CodeBadUserInput)
		})
	}
	admin.With("Content-Type", "text/plain").Do("POST", "/graphql", `{"query": "{ setupRequired }"}`).Is(415)
	admin.Get("/graphql?query=" + url.QueryEscape(`mutation { logout }`)).Is(405)
	admin.Get("/graphql?query="+url.QueryEscape(`{ me { username } }`)).Data().Want("me.username", "admin")
}

func TestPersistedQueries(t *testing.T) {
	_, admin := rostertest.One(t)
	const query = `{ me { username } }`
	extensions := vars{"persistedQuery": vars{"version": 1, "sha256Hash": fmt.Sprintf("%x", sha256.Sum256([]byte(query)))}}
	byHash := "/graphql?extensions=" + url.QueryEscape(models.JSON(extensions))

	admin.Get(byHash).Want("errors.0.message", "PersistedQueryNotFound").Want("errors.0.extensions.code", "PERSISTED_QUERY_NOT_FOUND")
	admin.Do("POST", "/graphql", vars{"query": `{ setupRequired }`, "extensions": extensions}).Fails(models.CodeBadUserInput, "BAD_REQUEST")
	admin.Do("POST", "/graphql", vars{"query": query, "extensions": extensions}).Data()
	admin.Get(byHash).Data().Want("me.username", "admin")
}

func TestIntrospectionCanBeTurnedOff(t *testing.T) {
	_, admin := rostertest.One(t, "--introspection=off")
	admin.Try(introspection.Query).Fails(models.CodeForbidden, "INTROSPECTION_OFF")
	admin.Try(`{ ... on Query { t: __type(name: "User") { name } } }`).Fails(models.CodeForbidden, "INTROSPECTION_OFF")
	omits(t, admin.Try(`{ me { usernam } }`).Text, "username")
	admin.Must(`{ me { __typename } }`).Want("me.__typename", "User")
}

func TestValuesThatWouldBeMisreadAreRefused(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, _ *server, admin *client) {
		id := admin.Create(vars{"username": "ada"}).Str("id")
		admin.Try(`mutation($id: ID!, $keep: Boolean = true) { deleteUser(id: $id, keepBackup: $keep) { backupId } }`, vars{"id": id, "keep": nil}).Invalid("keepBackup")
		admin.Try(`mutation($on: Boolean = true) { createUser(input: {username: "x", active: $on}) { user { id } } }`, vars{"on": nil}).Invalid("active")
		admin.Try(`query($v: Boolean = true) { setupRequired @skip(if: $v) }`, vars{"v": nil}).Invalid("if")
		admin.Try(`{ me { id ... @defer { role { name } } } }`).Invalid("@defer")
		firstResult(t, admin, `subscription { userChanges @skip(if: true) { kind } }`).Invalid("@skip")
		admin.Try(`mutation { recordActivity(entries: {userId: "x", type: "a", action: "b", durationMs: 3000000000}) }`).Want("errors.0.extensions.code", models.CodeBadUserInput)
		admin.Try(listUsers, vars{"after": models.EncodeCursor(vars{"o": "created_at, id", "v": "0000-01-01T00:00:00Z"})}).Invalid("after")
		admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 2)
	})
}

func TestGraphQLOverHTTPPassesEveryAudit(t *testing.T) {
	t.Parallel()
	const auditCount = 61

	tools := testenv.NPMPackage(t, "tools")
	srv := rostertest.Empty(t)
	output := runProgram(t, tools, nil, "node", "graphql-http-audit.js", srv.URL+"/graphql")

	var audits []struct{ ID, Name, Status, Reason string }
	check(t, json.Unmarshal([]byte(output), &audits))
	equal(t, "audits that ran", len(audits), auditCount)
	for _, audit := range audits {
		equal(t, audit.ID+" "+audit.Name+": "+audit.Reason, audit.Status, "ok")
	}
}
