//go:build unix

package faults

import (
	"fmt"
	"io"
	"net/http"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const memoryCap = 256 << 20

// serveCapped starts a node that dies if it takes more memory than the cap.
func serveCapped(t *testing.T, flags ...string) *node {
	t.Helper()
	server := serve(t, testenv.NewDatabase(t, testenv.SQLite), flags...)
	server.limit(fmt.Sprint("--data=", memoryCap))
	return server
}

type letters struct{}

func (letters) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = 'a'
	}
	return len(p), nil
}

// padded is a body of undeclared length.
func padded(before string, padding int64, after string) io.Reader {
	return io.MultiReader(strings.NewReader(before), io.LimitReader(letters{}, padding), strings.NewReader(after))
}

func TestQueryPastALimitIsRefusedUnderAMemoryCap(t *testing.T) {
	t.Parallel()
	admin := serveCapped(t).signIn("admin")
	doubling := "{ me { ...F0 } } fragment F40 on User { id }" + rostertest.Numbered(40, " fragment F# on User { ...F+1 ...F+1 }")
	for _, c := range []struct{ reason, query string }{
		{"TOO_MANY_TOKENS", "{ me { " + strings.Repeat("id ", 300_000) + "} }"},
		{"TOO_MANY_FIELDS", "{ me { " + strings.Repeat("id ", 101) + "} }"},
		{"TOO_MANY_FIELDS", "{ a: me { ...F } b: me { ...F } c: me { ...F } } fragment F on User { " + rostertest.Numbered(700, "a#: id ") + "}"},
		{"TOO_MANY_FIELDS", doubling},
		{"TOO_DEEP", "{ me { " + strings.Repeat("asOf(version: 1) { ", 20) + "id" + strings.Repeat("}", 22)},
		{"TOO_DEEP", "{ user(id: " + strings.Repeat("[", 900_000) + ") { id } }"},
		{"TOO_COMPLEX", "{ users(first: 1000) { nodes { history(first: 1000) { nodes { version } } } } }"},
		{"TOO_MANY_SIGN_INS", "mutation { " + rostertest.Numbered(6, `a#: login(input: {login: "admin", password: "guess"}) { accessToken } `) + "}"},
		{"INVALID_INPUT", "{ users(first: 1001) { totalCount } }"},
	} {
		outcomes := atOnce(8, func(int) *answer { return admin.try(c.query, nil) })
		expect.Equal(t, fmt.Sprintf("outcomes of %.60s", c.query), outcomes.all(), map[string]int{c.reason: 8})
	}
	admin.must(me, nil)
}

func TestValuePastALimitIsRefusedUnderAMemoryCap(t *testing.T) {
	t.Parallel()
	admin := serveCapped(t).signIn("admin")
	huge := strings.Repeat("ﷺ", 300_000) // Each becomes 18 characters when normalised.
	var nested any = 1
	for range 5000 {
		nested = vars{"a": nested}
	}
	for _, input := range []vars{
		{"username": huge}, {"email": huge + "@example.com"}, {"name": huge}, {"password": huge},
		{"tags": []string{huge}}, {"tags": strings.Fields(rostertest.Numbered(100_000, "t# "))},
		{"preferences": vars{"a": huge}}, {"preferences": nested},
	} {
		outcomes := atOnce(4, func(int) *answer { return admin.try(updateUser, vars{"id": admin.id, "input": input}) })
		expect.Equal(t, fmt.Sprintf("outcomes of %.60s", fmt.Sprint(input)), outcomes.all(), map[string]int{"INVALID_INPUT": 4})
	}
	admin.expect("INVALID_INPUT", `mutation($all: [ResourceInput!]!) { setResources(resources: $all) }`,
		vars{"all": slices.Repeat([]vars{{"kind": "hosts", "id": "1", "ownerId": admin.id}}, 1001)})
	admin.must(`{ me { version } }`, nil).Want("me.version", 1)
}

func TestRequestPastASizeLimitIsRefusedUnderAMemoryCap(t *testing.T) {
	t.Parallel()
	admin := serveCapped(t).signIn("admin")
	admin.wantStatus("/graphql?query="+strings.Repeat("a", 80<<10), http.StatusRequestHeaderFieldsTooLarge)
	const part = "--edge\r\nContent-Disposition: form-data; name="
	const upload = part + "operations\r\n\r\n" + `{"query": "mutation($f: Upload!) { importUsers(file: $f) { created } }", "variables": {"f": null}}` + "\r\n" +
		part + "map\r\n\r\n" + `{"0": ["variables.f"]}` + "\r\n" + part + "0; filename=users.csv\r\n\r\nusername\n"
	for _, c := range []struct {
		path, contentType, before, after string
		limit                            int64
		refusal                          string
	}{
		{"/graphql", "application/json", `{"query": "`, `"}`, 1 << 20, "BODY_TOO_LARGE"},
		{"/api/v1/auth/login", "application/json", `{"username": "`, `"}`, 1 << 20, "status 413"},
		{"/graphql", "multipart/form-data; boundary=edge", upload, "\r\n--edge--\r\n", 64 << 20, "INVALID_INPUT"},
	} {
		send := func(size int64) *answer {
			return admin.send(http.MethodPost, c.path, c.contentType, padded(c.before, size, c.after))
		}
		if result := send(c.limit); result.outcome() != c.refusal {
			t.Errorf("%s as %s, just past the limit: %s: %.300s", c.path, c.contentType, result.outcome(), result.Text)
		}
		// A client that is still sending may be cut off before it reads the answer.
		atOnce(4, func(int) *answer { return send(4 * memoryCap) }).wantOnly(t, c.refusal, disconnected)
	}
	admin.must(me, nil)
}

func TestFloodOfSignInsIsShedWhileReadsGoOn(t *testing.T) {
	t.Parallel()
	const queue = 4
	admin := serveCapped(t, "--bcrypt-cost=10", "--bcrypt-workers=1", fmt.Sprint("--bcrypt-queue=", queue), "--throttle-address=20").signIn("admin")
	var guesses atomic.Int64
	flood := repeat(t, 8*queue, func(outcomes *tally) {
		result := admin.node.anonymous().post("/api/v1/auth/login", vars{"username": fmt.Sprint("nobody", guesses.Add(1)), "password": "a wrong guess"})
		if result.Status != http.StatusUnauthorized && result.Header.Get("Retry-After") == "" {
			outcomes.add("no Retry-After")
		}
		outcomes.add(result.outcome())
	})
	// First the queue is full, and then the address has used up its guesses.
	flood.await(t, "status 503", 1)
	readers := repeat(t, 2, func(outcomes *tally) { outcomes.add(admin.try(me, nil).outcome()) })
	flood.await(t, "status 429", rounds(100, 1_000))
	readers.await(t, succeeded, 50)
	flood.finish(t, "status 401", "status 429", "status 503")
	readers.finish(t, succeeded)
	t.Logf("sign-ins %v, reads %v", flood.all(), readers.all())
}
