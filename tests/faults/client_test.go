//go:build unix

package faults

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"strings"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// The outcomes of a request, besides the reasons of GraphQL errors.
const (
	succeeded    = "succeeded"
	disconnected = "disconnected"
	late         = "late"
	unavailable  = "DATABASE_UNAVAILABLE"
	timedOut     = "TIMEOUT"
)

const (
	me         = `{ me { id } }`
	login      = `mutation($login: String!, $password: String!) { login(input: {login: $login, password: $password}) { accessToken user { id } } }`
	createUser = `mutation($input: CreateUserInput!) { createUser(input: $input) { user { id } } }`
	updateUser = `mutation($id: ID!, $input: UpdateUserInput!, $version: Int) { updateUser(id: $id, input: $input, expectedVersion: $version) { user { version } } }`
)

var transport = &http.Transport{MaxIdleConnsPerHost: 64, IdleConnTimeout: 10 * time.Second}

// caller differs from rostertest's client in that a lost connection is an
// outcome, not a failure.
type caller struct {
	node      *node
	id, token string
}

type answer struct {
	rostertest.Response
	err error
}

func (a *answer) outcome() string {
	switch {
	case errors.Is(a.err, context.DeadlineExceeded):
		return late
	case a.err != nil:
		return disconnected
	case a.Status != http.StatusOK:
		return cmp.Or(a.Reason(), fmt.Sprint("status ", a.Status))
	}
	return cmp.Or(a.Reason(), succeeded)
}

func (n *node) anonymous() caller { return caller{node: n} }

func (n *node) signIn(username string) caller {
	n.t.Helper()
	result := n.anonymous().must(login, vars{"login": username, "password": rostertest.Password})
	return caller{n, result.Str("login.user.id"), result.Str("login.accessToken")}
}

func (n *node) readiness() int { return n.anonymous().get("/readyz").Status }

func (n *node) awaitReadiness(status int) {
	n.t.Helper()
	eventually(n.t, fmt.Sprint("/readyz to answer ", status), func() bool { return n.readiness() == status })
}

func (c caller) on(n *node) caller { return caller{n, c.id, c.token} }

func (c caller) send(method, path, contentType string, body io.Reader) *answer {
	ctx, cancel := context.WithTimeout(context.Background(), prompt)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, method, c.node.url+path, body)
	if err != nil {
		return &answer{err: err}
	}
	request.Header.Set("Content-Type", contentType)
	if c.token != "" {
		request.Header.Set("Authorization", "Bearer "+c.token)
	}
	response, err := transport.RoundTrip(request)
	if err != nil {
		return &answer{err: err}
	}
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	result := &answer{err: err}
	if json.Valid(text) {
		result.Response = *rostertest.Parse(c.node.t, string(text))
	}
	result.Status, result.Header, result.Text = response.StatusCode, response.Header, string(text)
	return result
}

func (c caller) get(path string) *answer { return c.send(http.MethodGet, path, "", nil) }

func (c caller) post(path string, body vars) *answer {
	return c.send(http.MethodPost, path, "application/json", strings.NewReader(models.JSON(body)))
}

func (c caller) try(query string, variables vars) *answer {
	return c.post("/graphql", vars{"query": query, "variables": variables})
}

// expect runs an operation that must have the outcome.
func (c caller) expect(outcome, query string, variables vars) *answer {
	c.node.t.Helper()
	result := c.try(query, variables)
	if result.outcome() != outcome {
		c.node.t.Fatalf("%.200s: %s, want %s: %.500s (%v)", query, result.outcome(), outcome, result.Text, result.err)
	}
	return result
}

func (c caller) must(query string, variables vars) rostertest.JSON {
	c.node.t.Helper()
	return c.expect(succeeded, query, variables).At("data")
}
