package store

import (
	"context"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
)

const mysqlUnknownVariable = 1193

var (
	variableName = regexp.MustCompile(`^[\w.@]+$`)
	// An option that looks like this is about encryption, and must never be passed over.
	aboutTLS = regexp.MustCompile(`(?i)ssl|tls|certificate|^encrypt`)
)

// optionError names an option of the location. It never shows a value, which may be secret.
type optionError struct{ name, fault string }

func (e optionError) Error() string { return fmt.Sprintf("the option %s %s", e.name, e.fault) }

// checkIgnoredOptions refuses what the driver would silently pass over: an option
// about TLS that has no value, or all but the last of its values.
func checkIgnoredOptions(query string) error {
	values := map[string]string{}
	for option := range strings.SplitSeq(query, "&") {
		name, value, _ := strings.Cut(option, "=")
		// Templates leave the driver's own option empty to mean no TLS.
		if !aboutTLS.MatchString(name) || option == "tls=" {
			continue
		}
		if value == "" {
			return optionError{name, "needs a value"}
		}
		if earlier, repeated := values[name]; repeated && earlier != value {
			return optionError{name, "is given twice"}
		}
		values[name] = value
	}
	return nil
}

// checkVariables looks at the options that are neither the driver's nor about
// TLS. They are taken for the server's session variables.
func checkVariables(variables map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		switch {
		case aboutTLS.MatchString(name):
			return optionError{name, "is not supported: use ssl-mode, and ROSTER_DATABASE_CA_FILE for a private CA"}
		case slices.Contains([]string{"user", "username", "password"}, strings.ToLower(name)):
			return optionError{name, "belongs before the host, as in mysql://user:password@host:3306/roster"}
		case !variableName.MatchString(name):
			return unknownOption(name)
		}
	}
	return nil
}

func unknownOption(name string) error {
	return optionError{name, "is unknown to both the Go MySQL driver and the server"}
}

// setVariables does the driver's job one variable at a time, so as to name the
// one at fault. The server's own message would quote its value.
func (c *mysqlConn) setVariables(ctx context.Context, variables map[string]string) error {
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		err := c.exec(ctx, "SET "+name+" = "+variables[name])
		switch number := mysqlNumber(err); {
		case number == mysqlUnknownVariable:
			return unknownOption(name)
		case number != 0 && !isOutage(err):
			return optionError{name, fmt.Sprintf("is not the driver's, and the server refused it as a session variable (error %d)", number)}
		case err != nil:
			return err
		}
	}
	return nil
}
