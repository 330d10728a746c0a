//go:build unix

// Package faults breaks things under the built binary, and checks what is left.
// `make faults` runs the long forms.
package faults

import (
	"flag"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

type vars = rostertest.Vars

const (
	patience = time.Minute
	// prompt is generous to a slow machine, yet well short of the nodes' own
	// request time-out, so an answer that merely waited for that is late.
	prompt         = 30 * time.Second
	requestTimeout = "5m"
)

var check = expect.NoError

var long = flag.Bool("long", false, "run the long forms")

func TestMain(m *testing.M) {
	// These tests mostly wait, so the number of cores is the wrong default.
	if err := flag.Set("test.parallel", "4"); err != nil {
		panic(err)
	}
	testenv.Main(m)
}

func rounds(quickForm, longForm int) int {
	if *long {
		return longForm
	}
	return quickForm
}

func eventually(t testing.TB, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !done(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}
