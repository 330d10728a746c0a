package config

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"github.com/roster/roster/internal/testkit/expect"
)

type settingsGroup interface{ check(*faults) }

// parseGroup parses flags into one group of settings, and checks it.
func parseGroup(group settingsGroup, flags ...string) error {
	if _, err := kong.Must(group).Parse(flags); err != nil {
		return err
	}
	var found faults
	group.check(&found)
	return errors.Join(found...)
}

// expectFault is a subtest in which the flags must give the fault, or none for
// "". No fault may repeat "s3cret".
func expectFault(t *testing.T, group settingsGroup, flags, fault string) {
	t.Helper()
	t.Run(flags, func(t *testing.T) {
		err := parseGroup(group, strings.Fields(flags)...)
		if (err == nil) != (fault == "") {
			t.Fatalf("got %v, want %q", err, fault)
		}
		expect.Contains(t, fmt.Sprint(err), fault)
		expect.Omits(t, fmt.Sprint(err), "s3cret")
	})
}
