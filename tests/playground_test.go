package tests

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/api/playground"
	"github.com/roster/roster/internal/testkit/browser"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestPlaygroundExamplesRunOffline(t *testing.T) {
	t.Parallel()
	const password = "typed into the playground"
	page := openPlayground(t)

	page.runExample("Setup", "Type a password")
	page.runExample("ListUsers", "UNAUTHENTICATED")

	page.do(chromedp.SendKeys(chromedp.CSS("#password"), password))
	page.runExample("Setup", `"username": "admin"`)
	setupToken := page.token()
	page.runExample("Login", `"expiresAt"`)
	loginToken := page.token()
	if setupToken == "" || loginToken == "" || loginToken == setupToken {
		t.Errorf("the Token field held %q after Setup and %q after Login, want a new token each time", setupToken, loginToken)
	}

	page.runExample("CreateUser", `"name": "Ada Lovelace"`)
	page.runExample("ListUsers", `"totalCount": 2`)

	stored := page.evaluate("JSON.stringify([localStorage, sessionStorage])")
	if strings.Contains(stored, password) || strings.Contains(stored, loginToken) {
		t.Errorf("the password or the token reached the browser's storage: %s", stored)
	}

	// The schema's documentation and a dialog use the rest of GraphiQL's styles and fonts.
	page.do(
		chromedp.Click(chromedp.CSS(`[aria-label="Show Documentation Explorer"]`)),
		chromedp.WaitVisible(chromedp.CSS(".graphiql-doc-explorer-type-name")),
		chromedp.Click(chromedp.CSS(`[aria-label="Open settings dialog"]`)),
		chromedp.WaitVisible(chromedp.CSS(".graphiql-dialog")),
	)
	for _, problem := range page.problems() {
		t.Error(problem)
	}
}

func TestPlaygroundSignsInOverAStaleToken(t *testing.T) {
	t.Parallel()
	page := openPlayground(t)
	page.do(
		chromedp.SendKeys(chromedp.CSS("#token"), "stale"),
		chromedp.SendKeys(chromedp.CSS("#password"), "typed into the playground"),
	)

	page.runExample("ListUsers", "UNAUTHENTICATED")
	page.runExample("Setup", `"username": "admin"`)
	page.runExample("ListUsers", `"totalCount": 1`)
}

// playgroundPage is the playground of a fresh server, open in a browser.
type playgroundPage struct {
	t      *testing.T
	ctx    context.Context
	origin string

	mu   sync.Mutex
	seen []string
}

func openPlayground(t *testing.T) *playgroundPage {
	t.Helper()
	if !playground.Offline() {
		testenv.Skip(t, "tests of the offline playground: install npm and run `make playground`")
	}
	srv := rostertest.Start(t, testenv.NewDatabase(t, testenv.SQLite))
	page := &playgroundPage{t: t, ctx: browser.New(t), origin: srv.URL}
	if err := chromedp.Listen(page.ctx, page.watch); err != nil {
		t.Fatal(err)
	}
	page.do(
		chromedp.Navigate(srv.URL+"/playground"),
		chromedp.WaitVisible(chromedp.CSS(".graphiql-query-editor .CodeMirror")),
		chromedp.WaitReady(chromedp.CSS(".result-window .CodeMirror")),
	)
	return page
}

// watch notes requests to other hosts, script errors, and what the browser blocked.
func (p *playgroundPage) watch(event any) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch event := event.(type) {
	case *network.EventRequestWillBeSent:
		if url := event.Request.URL; !strings.HasPrefix(url, p.origin+"/") && !strings.HasPrefix(url, "data:") {
			p.seen = append(p.seen, "request to another host: "+url)
		}
	case *runtime.EventExceptionThrown:
		p.seen = append(p.seen, fmt.Sprintf("script error: %+v", event.ExceptionDetails.Exception))
	case *cdplog.EventEntryAdded:
		if event.Entry.Source == "security" {
			p.seen = append(p.seen, "blocked: "+event.Entry.Text)
		}
	}
}

func (p *playgroundPage) problems() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Clone(p.seen)
}

// runExample opens an example's tab, runs it, and waits for an answer that holds want.
func (p *playgroundPage) runExample(name, want string) {
	p.t.Helper()
	const (
		editor = `document.querySelector(".graphiql-query-editor .CodeMirror").CodeMirror`
		answer = `document.querySelector(".result-window .CodeMirror").CodeMirror.getValue()`
	)
	p.do(
		chromedp.Click(chromedp.CSS(fmt.Sprintf(".graphiql-tab-button[title=%q]", name))),
		// GraphiQL learns the operation's name a moment after it shows the text.
		chromedp.Poll[chromedp.Void](fmt.Sprintf("%s.operationName === %q", editor, name)),
		chromedp.Click(chromedp.CSS(".graphiql-execute-button")),
	)
	if err := chromedp.Do(p.ctx, chromedp.Poll[chromedp.Void](fmt.Sprintf("%s.includes(%q)", answer, want))); err != nil {
		p.t.Fatalf("%s: waiting for %s: %v\nanswer: %s\nproblems: %q", name, want, err, p.evaluate(answer), p.problems())
	}
}

func (p *playgroundPage) token() string {
	p.t.Helper()
	return p.evaluate(`document.getElementById("token").value`)
}

func (p *playgroundPage) evaluate(expression string) string {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](expression))
	if err != nil {
		p.t.Fatalf("%s: %v", expression, err)
	}
	return value
}

func (p *playgroundPage) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, steps...); err != nil {
		p.t.Fatalf("%v\nproblems: %q", err, p.problems())
	}
}
