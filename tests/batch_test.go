package tests

import (
	"net/http"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// tryBatch returns the answer to each query.
func tryBatch(t *testing.T, caller *client, queries ...string) (answers []*rostertest.Response) {
	t.Helper()
	var batch []vars
	for _, query := range queries {
		batch = append(batch, vars{"query": query})
	}
	response := caller.Do(http.MethodPost, "/graphql", batch).Is(http.StatusOK)
	for _, answer := range response.Value.([]any) {
		answers = append(answers, rostertest.Parse(t, models.JSON(answer)))
	}
	equal(t, "answers", len(answers), len(queries))
	return answers
}

func TestABatchRunsInOrderAndEachOperationFailsAlone(t *testing.T) {
	_, admin := rostertest.One(t)
	const create = `mutation { createUser(input: {username: "ada"}) { user { username } } }`
	answers := tryBatch(t, admin, create, `{ nothing }`, create, `subscription { userChanges { kind } }`, "", `{ users { totalCount } }`, `mutation { logout }`, `{ me { id } }`)
	answers[0].Data().Want("createUser.user.username", "ada")
	answers[1].Fails(models.CodeBadUserInput, "GRAPHQL_VALIDATION_FAILED")
	answers[2].Fails(models.CodeConflict, "USERNAME_TAKEN")
	answers[3].Fails(models.CodeBadUserInput, "BAD_REQUEST")
	answers[4].Want("errors.0.extensions.code", models.CodeBadUserInput)
	answers[5].Data().Want("users.totalCount", 2)
	answers[7].Fails(models.CodeUnauthenticated, "SESSION_ENDED")

	contains(t, admin.Do(http.MethodPost, "/graphql", `[{"query": "{ callerId }"}, {"query": 5}]`).Is(http.StatusBadRequest).Text, "Item 2 of the batch")
	for _, body := range (names{`[]`, `[1]`, `[[]]`, `[{"query": "{ me { id } }"}`, "[" + strings.Repeat(`{"query": "{ setupRequired }"},`, 50) + `{}]`}) {
		admin.Do(http.MethodPost, "/graphql", body).Is(http.StatusBadRequest).Want("errors.0.extensions.code", models.CodeBadUserInput)
	}
}

func TestTheLimitsOnARequestCountOverAWholeBatch(t *testing.T) {
	srv, admin := rostertest.One(t)
	for reason, half := range map[string]string{
		"TOO_MANY_TOKENS":   "{" + numbered(900, " a#: setupRequired") + "}",
		"TOO_MANY_FIELDS":   "{" + numbered(40, " a#: me { ...F }") + "} fragment F on User {" + numbered(30, " a#: id") + "}",
		"TOO_MUCH_INPUT":    `{ users(first: 20) { nodes { activity(filter: {action: "` + strings.Repeat("a", 250_000) + `"}) { totalCount } } } }`,
		"TOO_COMPLEX":       "{ users(first: 1000) { nodes {" + numbered(60, " a#: id") + "} } }",
		"TOO_MANY_SIGN_INS": "{" + numbered(3, ` a#: passwordStrength(password: "x") { score }`) + "}",
	} {
		srv.Run(reason, func(t *testing.T) {
			// This also has the query cached, which must not spare it the count.
			admin.Must(half)
			for _, answer := range tryBatch(t, admin, `mutation { createUser(input: {username: "ada"}) { user { id } } }`, half, half) {
				contains(t, answer.Fails(models.CodeBadUserInput, reason).Text, "send fewer at once")
			}
			admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 1)
		})
	}
}

func TestTheLimitsOnAnAnswerCountOverAWholeBatch(t *testing.T) {
	_, admin := rostertest.One(t)
	addLargeVersions(admin, 100)
	large := "{ me { history(first: 100) { nodes { snapshot {" + numbered(12, " a#: preferences") + "} } } } }"
	answers := tryBatch(t, admin, large, large, `mutation { createUser(input: {username: "ada"}) { user { id } } }`)
	answers[0].Data()
	wantCut(t, answers[1], "32 MiB")
	wantCut(t, answers[2], "32 MiB")
	admin.Must(`{ users { totalCount } }`).Want("users.totalCount", 1)
}
