package tests

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

// startJose runs npm's jose against the node. The function that it returns
// gives a token's subject, or jose's error code.
func startJose(t *testing.T, srv *server) func(token string) string {
	t.Helper()
	script := filepath.Join(filepath.Dir(testenv.NodeModules(t)), "verify-tokens.js")
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, "node"), script, srv.URL+jwksPath, "roster")
	cmd.Stderr = os.Stderr
	input, err := cmd.StdinPipe()
	check(t, err)
	output, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	// The test's context has killed it by then.
	t.Cleanup(func() { _ = cmd.Wait() })

	answers := bufio.NewScanner(output)
	return func(token string) string {
		t.Helper()
		_, err := fmt.Fprintln(input, token)
		check(t, err)
		if !answers.Scan() {
			t.Fatal("the verifier has stopped")
		}
		return answers.Text()
	}
}

func TestJoseRefusesATokenThatOwesSomething(t *testing.T) {
	const refused = "ERR_JOSE_NOT_SUPPORTED"
	srv, admin := rostertest.One(t)
	verify := startJose(t, srv)
	equal(t, "a full token", verify(admin.Token), admin.ID)

	ada := newUserOwingBoth(srv, admin)
	equal(t, "owing a password", verify(ada.Token), refused)
	tryChangePassword(ada, vars{"newPassword": "her own password"}).Data()
	ada = refreshed(srv, ada)
	equal(t, "owing an enrolment", verify(ada.Token), refused)
	enrollTOTP(t, srv, ada, ada.ID)
	equal(t, "owing nothing", verify(refreshed(srv, ada).Token), ada.ID)
}

// jose fetches the keys again for an unknown one, but not within 30 seconds.
func TestJoseAcceptsEveryTokenAcrossARotation(t *testing.T) {
	srv, admin := rostertest.One(t)
	earlier := startJose(t, srv)
	equal(t, "before", earlier(admin.Token), admin.ID)
	admin.Must(rotateKey)
	equal(t, "with keys fetched before the rotation", earlier(srv.Login("admin").Token), admin.ID)

	later := startJose(t, srv)
	equal(t, "during the wait", later(admin.Token), admin.ID)
	srv.Advance(20 * time.Minute)
	equal(t, "with keys fetched during the wait", later(srv.Login("admin").Token), admin.ID)
}
