package testenv

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"sync"
	"testing"
)

const (
	requireAllVariable = "ROSTER_TEST_REQUIRE_ALL"

	// `go test ./...` hides the output of packages that pass, so `make test`
	// names a file here and prints it at the end.
	skipLogVariable = "ROSTER_TEST_SKIP_LOG"
)

var skipped = struct {
	sync.Mutex
	causes map[string]bool
}{causes: map[string]bool{}}

// Skip skips the test because something is missing from the machine, and
// records the cause. With ROSTER_TEST_REQUIRE_ALL=1 it fails the test instead.
func Skip(t testing.TB, what string) {
	t.Helper()
	if os.Getenv(requireAllVariable) == "1" {
		t.Fatalf("%s=1 forbids skipping: %s", requireAllVariable, what)
	}
	if err := recordSkip(what); err != nil {
		t.Fatalf("record a skip: %v", err)
	}
	t.Skip(what)
}

func recordSkip(cause string) error {
	skipped.Lock()
	defer skipped.Unlock()
	if skipped.causes[cause] {
		return nil
	}
	skipped.causes[cause] = true

	path := os.Getenv(skipLogVariable)
	if path == "" {
		return nil
	}
	log, err := os.OpenFile(path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(log, cause)
	return errors.Join(err, log.Close())
}

func printSkipped() {
	skipped.Lock()
	defer skipped.Unlock()
	for _, cause := range slices.Sorted(maps.Keys(skipped.causes)) {
		fmt.Fprintln(os.Stderr, "skipped:", cause)
	}
}
