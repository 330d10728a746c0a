package tests

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

const (
	exampleUsername = "keeper"
	exampleEmail    = "keeper@example.org"
	// It breaks any example that pastes it into JSON or a shell word.
	examplePassword = ` "it's" \n $HOME * %s é `
)

func TestExampleScripts(t *testing.T) {
	t.Parallel()
	for dialect, login := range map[string]string{
		"dagu":      exampleUsername,
		"sysmanage": exampleUsername,
		"dhub":      exampleEmail,
		"mds":       exampleUsername,
		"mysagra":   exampleUsername,
	} {
		t.Run(dialect, func(t *testing.T) {
			t.Parallel()
			testenv.Tool(t, "curl")
			testenv.Tool(t, "jq")
			checkExample(t, login, "Wrong answer", filepath.Join(testenv.Root(), "examples", "rest", dialect+".sh"))
		})
	}
}

func TestExampleClient(t *testing.T) {
	t.Parallel()
	node, npm := testenv.Tool(t, "node"), testenv.Tool(t, "npm")
	dir := filepath.Join(testenv.Root(), "examples", "client")
	// npm writes this file last, so a broken install does not count.
	if _, err := os.Stat(filepath.Join(dir, "node_modules", ".package-lock.json")); err != nil {
		testenv.Skip(t, "the test of the example client: run `make node-modules`")
	}
	if output, err := exec.CommandContext(t.Context(), npm, "--prefix", dir, "--no-update-notifier", "run", "build").CombinedOutput(); err != nil {
		t.Fatalf("build the client: %v\n%s", err, output)
	}
	checkExample(t, exampleUsername, "AssertionError", node, filepath.Join(dir, "dist", "main.js"))
}

// checkExample wants the program to succeed twice on one directory, and then to
// fail with the complaint when a server misreports its update.
func checkExample(t *testing.T, login, complaint, program string, args ...string) {
	t.Helper()
	run := func(origin string) (string, error) {
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
		defer cancel()
		cmd := exec.CommandContext(ctx, program, args...)
		cmd.Env = []string{"PATH=" + os.Getenv("PATH"), "ROSTER_URL=" + origin, "ROSTER_LOGIN=" + login, "ROSTER_PASSWORD=" + examplePassword}
		testenv.DieWithParent(cmd)
		output, err := cmd.CombinedOutput()
		return string(output), err
	}

	origin := serveForExample(t)
	for attempt := range 2 {
		if output, err := run(origin); err != nil {
			t.Fatalf("run %d: %v\n%s", attempt+1, err, output)
		}
	}
	output, err := run(misreportRenames(t, origin))
	if err == nil {
		t.Fatalf("a wrong answer went unnoticed:\n%s", output)
	}
	contains(t, output, complaint, "ignored")
}

// serveForExample starts the built binary and returns its URL. It adds enough
// users beside the admin that an example has to turn a page.
func serveForExample(t *testing.T) string {
	t.Helper()
	var greeting rostertest.Output
	cmd := command(t, testenv.NewDatabase(t, testenv.SQLite))
	cmd.Stdout, cmd.Stderr = &greeting, t.Output()
	check(t, cmd.Start())
	// The end of the test's context kills it, so the exit status says nothing.
	t.Cleanup(func() { _ = cmd.Wait() })
	eventually(t, "the greeting", func() bool { return strings.Contains(greeting.String(), "setupToken") })
	origin := regexp.MustCompile(`http://[\w.]+:\d+`).FindString(greeting.String())

	mutate := func(token, query string, variables vars) rostertest.JSON {
		body := strings.NewReader(models.JSON(vars{"query": query, "variables": variables}))
		request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, origin+"/graphql", body)
		check(t, err)
		request.Header.Set("Content-Type", "application/json")
		if token != "" {
			request.Header.Set("Authorization", "Bearer "+token)
		}
		response, err := http.DefaultClient.Do(request)
		check(t, err)
		defer response.Body.Close()
		answer, err := io.ReadAll(response.Body)
		check(t, err)
		return rostertest.Parse(t, string(answer)).Data()
	}
	token := mutate("", `mutation($input: SetupInput!) { setup(input: $input) { accessToken } }`,
		vars{"input": vars{"username": exampleUsername, "email": exampleEmail, "password": examplePassword}}).Str("setup.accessToken")
	for _, username := range []string{"bystander", "onlooker"} {
		mutate(token, `mutation($name: String!) { createUser(input: {username: $name}) { user { id } } }`, vars{"name": username})
	}
	return origin
}

// misreportRenames returns the URL of a proxy that spoils the word that every
// example puts in its update.
func misreportRenames(t *testing.T, origin string) string {
	t.Helper()
	target, err := url.Parse(origin)
	check(t, err)
	proxy := httptest.NewServer(&httputil.ReverseProxy{
		Rewrite: func(request *httputil.ProxyRequest) {
			request.SetURL(target)
			request.Out.Header.Del("Accept-Encoding")
		},
		ModifyResponse: func(response *http.Response) error {
			if response.StatusCode == http.StatusSwitchingProtocols {
				return nil
			}
			defer response.Body.Close()
			body, err := io.ReadAll(response.Body)
			// The words are equally long, so Content-Length still holds.
			response.Body = io.NopCloser(bytes.NewReader(bytes.ReplaceAll(body, []byte("renamed"), []byte("ignored"))))
			return err
		},
	})
	t.Cleanup(proxy.Close)
	return proxy.URL
}
