package tests

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/api/playground"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

func TestPlaygroundExamplesRunOffline(t *testing.T) {
	t.Parallel()
	const password = "typed into the playground"
	page := openPlayground(t, rostertest.Empty(t))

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

	omits(t, page.evaluate("JSON.stringify([localStorage, sessionStorage])"), password, loginToken)

	// The schema's documentation and a dialog use the rest of GraphiQL's styles and fonts.
	page.do(
		chromedp.Click(chromedp.CSS(`[aria-label="Show Documentation Explorer"]`)),
		chromedp.WaitVisible(chromedp.CSS(".graphiql-doc-explorer-type-name")),
		chromedp.Click(chromedp.CSS(`[aria-label="Open settings dialog"]`)),
		chromedp.WaitVisible(chromedp.CSS(".graphiql-dialog")),
	)
}

func TestPlaygroundSignsInOverAStaleToken(t *testing.T) {
	t.Parallel()
	page := openPlayground(t, rostertest.Empty(t))
	page.do(
		chromedp.SendKeys(chromedp.CSS("#token"), "stale"),
		chromedp.SendKeys(chromedp.CSS("#password"), "typed into the playground"),
	)

	page.runExample("ListUsers", "UNAUTHENTICATED")
	page.runExample("Setup", `"username": "admin"`)
	page.runExample("ListUsers", `"totalCount": 1`)
}

func TestPlaygroundSignsInWithASecondFactor(t *testing.T) {
	srv, admin := rostertest.One(t)
	app := enrollTOTP(t, srv, admin, admin.ID)
	page := openPlayground(t, srv)

	page.runExample("CompleteLogin", "Run Login first")
	page.typeInto("#password", goodPassword)
	page.runExample("Login", `"TOTP"`)
	contains(t, page.status(), "run CompleteLogin")
	page.runExample("CompleteLogin", "Type a code")
	page.typeInto("#code", "12345")
	page.runExample("CompleteLogin", "INVALID_CODE")
	page.typeInto("#code", app.nextCode())
	page.runExample("CompleteLogin", `"username": "admin"`)
	page.runExample("ListUsers", `"totalCount": 1`)
}

func TestPlaygroundOpensOnSetupOnlyUntilItIsDone(t *testing.T) {
	t.Parallel()
	srv := rostertest.Empty(t)
	page := openPlayground(t, srv)
	equal(t, "the first tab", page.activeTab(), "Setup")
	page.typeInto("#password", goodPassword)
	page.runExample("ListUsers", "UNAUTHENTICATED")
	page.runExample("Setup", `"username": "admin"`)

	// GraphiQL stores its tabs a moment after they change.
	page.waitFor(`sessionStorage["graphiql:query"]?.includes("mutation Setup") && JSON.parse(sessionStorage["graphiql:tabState"] ?? "{}").activeTabIndex === 0`)
	page.load()
	equal(t, "the tab after a reload", page.activeTab(), "Login")

	visitor := openPlayground(t, srv)
	equal(t, "the tab for a new visitor", visitor.activeTab(), "Login")
	omits(t, visitor.evaluate(`document.querySelector(".graphiql-tabs").innerText`), "Setup")
}

// playgroundPage is the playground in a browser. It is watched as the
// console is, and a request to another host fails the test too.
type playgroundPage struct {
	*consolePage
	url string
}

func needOfflinePlayground(t *testing.T) {
	t.Helper()
	if !playground.Offline() {
		testenv.Skip(t, "tests of the offline playground: install npm and run `make playground`")
	}
}

func openPlayground(t *testing.T, srv *server) playgroundPage {
	t.Helper()
	needOfflinePlayground(t)
	page := playgroundPage{openConsole(t, "about:blank"), srv.URL + "/playground"}
	check(t, chromedp.Listen(page.ctx, func(event any) {
		sent, isRequest := event.(*network.EventRequestWillBeSent)
		if isRequest && !strings.HasPrefix(sent.Request.URL, srv.URL+"/") && !strings.HasPrefix(sent.Request.URL, "data:") {
			fmt.Fprintln(&page.problems, "request to another host:", sent.Request.URL)
		}
	}))
	page.load()
	return page
}

func (p playgroundPage) load() {
	p.t.Helper()
	p.do(
		chromedp.Navigate(p.url),
		chromedp.WaitVisible(chromedp.CSS(".graphiql-query-editor .CodeMirror")),
		chromedp.WaitReady(chromedp.CSS(".result-window .CodeMirror")),
	)
}

func (p playgroundPage) waitFor(condition string) {
	p.t.Helper()
	if err := chromedp.Do(p.ctx, chromedp.Poll[chromedp.Void](condition)); err != nil {
		p.t.Fatalf("waiting for %s: %v\nthe page says:\n%s", condition, err, p.text())
	}
}

// typeInto replaces the text of a field in the header.
func (p playgroundPage) typeInto(selector, text string) {
	p.t.Helper()
	p.evaluate(fmt.Sprintf(`document.querySelector(%q).value = ""`, selector))
	p.do(chromedp.SendKeys(chromedp.CSS(selector), text))
}

func (p playgroundPage) activeTab() string {
	p.t.Helper()
	return p.evaluate(`document.querySelector(".graphiql-tab-active .graphiql-tab-button").title`)
}

// runExample opens an example's tab, runs it, and waits for an answer that holds want.
func (p playgroundPage) runExample(name, want string) {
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
		p.t.Fatalf("%s: waiting for %s: %v\nanswer: %s", name, want, err, p.evaluate(answer))
	}
}

func (p playgroundPage) token() string {
	p.t.Helper()
	return p.evaluate(`document.getElementById("token").value`)
}

func (p playgroundPage) status() string {
	p.t.Helper()
	return p.evaluate(`document.getElementById("status").textContent`)
}
