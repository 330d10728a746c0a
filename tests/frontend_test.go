package tests

import (
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

// The commands of docs/frontend.md, which are run in examples/client.
const (
	frontendSchemaCommand = "../../bin/roster schema > web/schema.graphql"
	frontendBuildCommand  = "npm run build:web"
	frontendServer        = "web/dist/serve.js"
)

func TestFrontendGuideShowsTheCodeThatRuns(t *testing.T) {
	t.Parallel()
	docs := filepath.Join(testenv.Root(), "docs")
	guide := readFile(t, filepath.Join(docs, "frontend.md"))
	contains(t, guide, strings.Join(names{"cd examples/client", "npm ci", frontendSchemaCommand, frontendBuildCommand, "node " + frontendServer}, "\n"))

	// Any other code follows a link to its file, and is an unbroken part of that.
	blocks := regexp.MustCompile("(?s)([^\n]*)\n\n```(\\w*)\n(.*?)```").FindAllStringSubmatch(guide, -1)
	equal(t, "the number of code blocks found", len(blocks), strings.Count(guide, "```")/2)
	for _, block := range blocks {
		lead, language, code := block[1], block[2], block[3]
		if language == "sh" {
			continue
		}
		link := regexp.MustCompile(`\((\.\./examples/[^)]+)\):$`).FindStringSubmatch(lead)
		if link == nil {
			t.Errorf("no link to a file comes before:\n%s", code)
		} else if !strings.Contains(readFile(t, filepath.Join(docs, link[1])), code) {
			t.Errorf("%s does not hold:\n%s", link[1], code)
		}
	}
}

func TestFrontendExample(t *testing.T) {
	t.Parallel()
	dir := buildFrontend(t)
	for name, test := range map[string]func(*testing.T, frontend){
		"signs in, outlasts a reload and signs out": frontendSignsInAndOut,
		"asks for a second factor":                  frontendAsksForACode,
		"refreshes once for concurrent queries":     frontendRefreshesOnce,
		"signs out when the session has ended":      frontendNoticesAnEndedSession,
		"keeps its session through an outage":       frontendOutlastsAnOutage,
		"shares its session between tabs":           frontendSharesItsSession,
	} {
		t.Run(name, func(t *testing.T) {
			port := freeFrontendPort(t)
			srv, admin := rostertest.One(t, "--cors-origins=http://localhost:"+port)
			ada := admin.NewUser("ada", "viewer")
			url := serveFrontend(t, dir, port, srv)
			test(t, frontend{openConsole(t, url), url, srv, ada})
		})
	}

	t.Run("names the setting when CORS is off", func(t *testing.T) {
		srv, _ := rostertest.One(t)
		url := serveFrontend(t, dir, freeFrontendPort(t), srv)
		openConsole(t, url).signIn("admin", goodPassword).sees("ROSTER_CORS_ORIGINS=" + url)
	})
}

// frontend is the example page in a browser, with a server that allows its origin.
type frontend struct {
	*consolePage
	url string
	srv *server
	ada *client
}

const signedInAsAda = "Signed in as ada (Viewer)"

func (f frontend) refreshToken() string {
	f.t.Helper()
	return f.evaluate(`localStorage.getItem("roster.refreshToken") ?? ""`)
}

func frontendSignsInAndOut(t *testing.T, page frontend) {
	page.signIn("ada", "wrong password").sees("The name or the password is wrong.")
	page.signIn("ada", goodPassword).sees(signedInAsAda, "Tokens last renewed: 2")
	equal(t, "what is stored", page.evaluate(`JSON.stringify([Object.keys(localStorage), sessionStorage, document.cookie])`), `[["roster.refreshToken"],{},""]`)
	page.reload().sees(signedInAsAda)

	// By now the page's access token has expired, which must not stop it from ending the session.
	page.srv.Advance(2 * time.Hour)
	copied := page.srv.Anonymous()
	copied.RefreshToken = page.refreshToken()
	page.press("Sign out").sees("Username or email").lacks(signedInAsAda)
	equal(t, "the stored token", page.refreshToken(), "")
	equal(t, "a copy of the token", copied.TryRefresh().Reason(), "TOKEN_INVALID")
	page.reload().sees("Username or email")
}

func frontendAsksForACode(t *testing.T, page frontend) {
	app := enrollTOTP(t, page.srv, page.ada, page.ada.ID)
	page.signIn("ada", goodPassword).sees("Code")
	page.srv.Advance(6 * time.Minute)
	page.fill("Code", app.nextCode()).press("Verify").sees("Username or email")

	page.signIn("ada", goodPassword).fill("Code", "12345").press("Verify").sees("wrong")
	equal(t, "the stored token", page.refreshToken(), "")
	page.fill("Code", app.nextCode()).press("Verify").sees(signedInAsAda)
	page.reload().sees(signedInAsAda)
}

// recordOperations lists in window.sent what the page sends. While window.late is set,
// the answer to CurrentSession is held back until Me has been sent again.
const recordOperations = `{
	const realFetch = fetch;
	window.fetch = async (url, options) => {
		const name = JSON.parse(options.body).query.match(/(?:query|mutation) (\w+)/)[1];
		sent.push(name);
		const response = await realFetch(url, options);
		while (late && name === "CurrentSession" && sent.filter((other) => other === "Me").length < 2) {
			await new Promise((resolve) => setTimeout(resolve, 10));
		}
		return response;
	};
	""
}`

func frontendRefreshesOnce(t *testing.T, page frontend) {
	page.signIn("ada", goodPassword).sees(signedInAsAda)
	page.evaluate(recordOperations)
	for _, late := range []bool{false, true} {
		before := page.refreshToken()
		page.srv.Advance(2 * time.Hour)
		page.until(`window.sent = []; window.late = %s; return true`, late).press("Load again").sees(signedInAsAda)
		equal(t, "the operations sent", page.evaluate(`sent.sort().join(" ")`), "CurrentSession CurrentSession Me Me RefreshSession")
		equal(t, "the refresh token is replaced", page.refreshToken() != before, true)
	}
}

func frontendNoticesAnEndedSession(t *testing.T, page frontend) {
	page.signIn("ada", goodPassword).sees(signedInAsAda)
	page.ada.Must(`mutation($id: ID!) { endSessions(userId: $id) }`, vars{"id": page.ada.ID})
	page.press("Load again").sees("Username or email", "Your session has ended").lacks(signedInAsAda)
	equal(t, "the stored token", page.refreshToken(), "")
}

func frontendOutlastsAnOutage(t *testing.T, page frontend) {
	page.signIn("ada", goodPassword).sees(signedInAsAda)
	page.srv.Stop()
	page.reload().sees("Roster cannot be reached at " + page.srv.URL).lacks("CORS")
	rostertest.Start(t, page.srv.DB, "--listen="+strings.TrimPrefix(page.srv.URL, "http://"), "--cors-origins="+page.url)
	page.press("Load again").sees(signedInAsAda)
}

func frontendSharesItsSession(_ *testing.T, page frontend) {
	other := page.openBeside(page.url).sees("Username or email")
	page.signIn("ada", goodPassword).sees(signedInAsAda)
	other.sees(signedInAsAda)
	for range 2 {
		page.srv.Advance(2 * time.Hour)
		page.press("Load again").sees(signedInAsAda)
		other.press("Load again").sees(signedInAsAda)
	}
	page.press("Sign out")
	other.sees("Username or email")
}

// buildFrontend follows the guide in a copy of the example, and returns the copy's examples/client.
func buildFrontend(t *testing.T) string {
	t.Helper()
	testenv.Tool(t, "npm")
	source := testenv.NPMPackage(t, "examples/client")
	root := t.TempDir()
	dir := filepath.Join(root, "examples", "client")
	check(t, os.CopyFS(filepath.Join(dir, "web"), os.DirFS(filepath.Join(source, "web"))))
	for _, built := range (names{"dist", "src/generated"}) {
		check(t, os.RemoveAll(filepath.Join(dir, "web", built)))
	}
	for _, name := range (names{"package.json", "tsconfig.json", "node_modules"}) {
		check(t, os.Symlink(filepath.Join(source, name), filepath.Join(dir, name)))
	}
	check(t, os.Mkdir(filepath.Join(root, "bin"), 0o700))
	check(t, os.Symlink(testenv.Binary(t), filepath.Join(root, "bin", "roster")))

	for _, line := range (names{frontendSchemaCommand, frontendBuildCommand}) {
		runProgram(t, dir, names{"npm_config_update_notifier=false"}, "sh", "-c", line)
	}
	return dir
}

func freeFrontendPort(t *testing.T) string {
	t.Helper()
	_, port, err := net.SplitHostPort(testenv.FreeAddress(t))
	check(t, err)
	return port
}

// serveFrontend runs the example's own server until the test ends, and returns the page's URL.
func serveFrontend(t *testing.T, dir, port string, srv *server) string {
	t.Helper()
	url := "http://localhost:" + port
	var greeting rostertest.Output
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "node"), frontendServer)
	cmd.Dir = dir
	cmd.Env = names{"PORT=" + port, "ROSTER_URL=" + srv.URL}
	cmd.Stdout = &greeting
	testenv.DieWithParent(cmd)
	process, err := testenv.Launch(cmd, func() bool { return strings.Contains(greeting.String(), url) })
	check(t, err)
	t.Cleanup(process.Kill)
	return url
}
