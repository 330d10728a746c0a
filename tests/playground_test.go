package tests

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	cdppage "github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/api/playground"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const (
	playgroundEditor = `document.querySelector(".graphiql-query-editor .CodeMirror").CodeMirror`
	playgroundAnswer = `document.querySelector(".result-window .CodeMirror").CodeMirror.getValue()`

	whoAmI       = `query Me { me { username } }`
	signOutQuery = `mutation Out { logout }`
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

// playgroundAfterConsole signs the admin in to the console, and then opens the playground in that browser.
func playgroundAfterConsole(t *testing.T) (*server, *client, playgroundPage) {
	t.Helper()
	srv, admin := rostertest.One(t)
	page := newPlaygroundPage(t, srv)
	page.open(srv.URL).signIn("admin", goodPassword).at("Users")
	page.load()
	return srv, admin, page
}

func TestPlaygroundUsesAndRenewsTheConsolesSession(t *testing.T) {
	srv, _, page := playgroundAfterConsole(t)
	equal(t, "the first tab", page.activeTab(), "ListUsers")
	equal(t, "the status", page.status(), "Signed in as admin through the console")
	page.runExample("ListUsers", `"totalCount": 1`)
	console := page.openBeside(srv.URL).at("Users")

	srv.Advance(2 * time.Hour)
	page.runExample("CreateUser", `"name": "Ada Lovelace"`)
	equal(t, "the Token field", page.token(), "")
	omits(t, page.evaluate("JSON.stringify([localStorage, sessionStorage])"), "eyJ")
	console.press("Groups").sees("No groups yet").reload().at("Groups")

	srv.Advance(2 * time.Hour)
	admin := srv.Login("admin")
	cursor := admin.Must(`{ changeCursor }`).Str("changeCursor")
	admin.Create(vars{"username": "babbage"})
	page.runQuery("Watch", fmt.Sprintf(`subscription Watch { userChanges(after: %q) { user { username } } }`, cursor), "babbage")
}

func TestPlaygroundPrefersATypedTokenToTheConsoles(t *testing.T) {
	srv, admin, page := playgroundAfterConsole(t)
	ada := admin.NewUser("ada", "user")

	page.typeInto("#token", "stale")
	equal(t, "the status", page.status(), "")
	page.runQuery("Me", whoAmI, "TOKEN_INVALID")
	page.typeInto("#token", ada.Token)
	page.runQuery("Me", whoAmI, `"username": "ada"`)

	page.runQuery("Out", signOutQuery, `"logout": true`)
	equal(t, "her session", ada.TryMe().Reason(), "SESSION_ENDED")
	equal(t, "the status", page.status(), "Signed in as admin through the console")
	page.runQuery("Me", whoAmI, `"username": "admin"`)

	page.typeInto("#password", goodPassword)
	page.runExample("Login", `"expiresAt"`)
	page.runQuery("Out", signOutQuery, `"logout": true`)
	page.open(srv.URL).at("Users")
}

func TestPlaygroundSignsOutOfTheConsolesSession(t *testing.T) {
	srv, _, page := playgroundAfterConsole(t)
	page.runQuery("Out", signOutQuery, `"logout": true`)
	equal(t, "the status", page.status(), "Signed out, of the console too")
	page.runQuery("Me", whoAmI, "TOKEN_MISSING")
	page.open(srv.URL).at("Sign in")
}

func TestPlaygroundFollowsTheConsoleButSendsNothingAsAnUnseenUser(t *testing.T) {
	srv, admin, page := playgroundAfterConsole(t)
	admin.NewUser("ada", "user")
	console := page.openBeside(srv.URL)

	console.signOut().signIn("ada", goodPassword).at("My account")
	page.runQuery("Me", whoAmI, "Another user has signed in")
	equal(t, "the status", page.status(), "Signed in as ada through the console")
	page.runQuery("Me", whoAmI, `"username": "ada"`)

	console.signOut()
	page.runQuery("Me", whoAmI, "TOKEN_MISSING")
	console.signIn("admin", goodPassword).at("Users")
	page.runQuery("Me", whoAmI, `"username": "admin"`)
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
	page := newPlaygroundPage(t, srv)
	page.load()
	return page
}

// newPlaygroundPage starts a browser, and loads nothing yet.
func newPlaygroundPage(t *testing.T, srv *server) playgroundPage {
	t.Helper()
	needOfflinePlayground(t)
	page := playgroundPage{openConsole(t, "about:blank"), srv.URL + "/playground"}
	check(t, chromedp.Listen(page.ctx, func(event any) {
		sent, isRequest := event.(*network.EventRequestWillBeSent)
		if isRequest && !strings.HasPrefix(sent.Request.URL, srv.URL+"/") && !strings.HasPrefix(sent.Request.URL, "data:") {
			fmt.Fprintln(&page.problems, "request to another host:", sent.Request.URL)
		}
	}))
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

// bringToFront lets the tab draw again, without which clicks and polls hang.
func (p playgroundPage) bringToFront() {
	p.t.Helper()
	_, err := chromedp.Call(p.ctx, cdppage.BringToFront, cdp.Empty{})
	check(p.t, err)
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
	p.bringToFront()
	p.do(chromedp.Click(chromedp.CSS(fmt.Sprintf(".graphiql-tab-button[title=%q]", name))))
	p.run(name, want)
}

// runQuery puts the named operation into the open tab, runs it, and waits for an answer that holds want.
func (p playgroundPage) runQuery(name, query, want string) {
	p.t.Helper()
	p.bringToFront()
	p.evaluate(fmt.Sprintf(`%s.setValue(%q); ""`, playgroundEditor, query))
	p.run(name, want)
}

func (p playgroundPage) run(name, want string) {
	p.t.Helper()
	// GraphiQL learns the operation's name a moment after it shows the text.
	p.waitFor(fmt.Sprintf("%s.operationName === %q", playgroundEditor, name))
	p.do(chromedp.Click(chromedp.CSS(".graphiql-execute-button")))
	p.waitFor(fmt.Sprintf("%s.includes(%q)", playgroundAnswer, want))
}

func (p playgroundPage) token() string {
	p.t.Helper()
	return p.evaluate(`document.getElementById("token").value`)
}

func (p playgroundPage) status() string {
	p.t.Helper()
	return p.evaluate(`document.getElementById("status").textContent`)
}
