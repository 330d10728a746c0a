package testenv

import (
	"errors"
	"fmt"
	"os"
	"sync"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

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
