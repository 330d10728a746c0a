package testenv

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

// Tool returns the path of the first of the named programs that is installed,
// and skips the test if none is.
func Tool(t testing.TB, names ...string) string {
	t.Helper()
	path, found := findProgram(names...)
	if !found {
		Skip(t, "tests that need "+names[0]+": it is not on PATH")
	}
	return path
}

// NPMPackage returns the path of a folder in the checkout, and skips the test
// if the folder's npm dependencies have not been installed.
func NPMPackage(t testing.TB, folder string) string {
	t.Helper()
	dir := filepath.Join(Root(), folder)
	// npm writes this file last, so a broken install does not count.
	if _, err := os.Stat(filepath.Join(dir, "node_modules", ".package-lock.json")); err != nil {
		Skip(t, "tests that need the npm packages of "+folder+": install Node.js and run `make node-modules`")
	}
	return dir
}

func findProgram(names ...string) (path string, found bool) {
	for _, name := range names {
		// Debian leaves /usr/sbin off an ordinary user's PATH.
		for _, candidate := range []string{name, filepath.Join("/usr/sbin", name)} {
			if path, err := exec.LookPath(candidate); err == nil {
				return path, true
			}
		}
	}
	return "", false
}

const (
	requireAllVariable = "ROSTER_TEST_REQUIRE_ALL"

	// `go test ./...` hides the output of packages that pass, so `make test`
	// names a file here and prints it at the end.
	skipLogVariable = "ROSTER_TEST_SKIP_LOG"
)

// skipped holds the causes of the skips so far.
var skipped sync.Map

// Skip skips the test because something is missing from the machine, and
// records the cause. With ROSTER_TEST_REQUIRE_ALL=1 it fails the test instead.
func Skip(t testing.TB, what string) {
	t.Helper()
	if os.Getenv(requireAllVariable) == "1" {
		t.Fatalf("%s=1 forbids skipping: %s", requireAllVariable, what)
	}
	_, known := skipped.LoadOrStore(what, true)
	if path := os.Getenv(skipLogVariable); path != "" && !known {
		log, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
		expect.NoError(t, err)
		_, err = fmt.Fprintln(log, what)
		expect.NoError(t, errors.Join(err, log.Close()))
	}
	t.Skip(what)
}
