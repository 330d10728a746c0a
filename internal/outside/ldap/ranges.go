package ldap

import (
	"fmt"
	"strings"

	goldap "github.com/go-ldap/ldap/v3"
)

type readFunc func(dn, filter, attribute string) (*goldap.Entry, error)

// allValues returns every value of an attribute. Active Directory sends a long
// list in parts, named member;range=0-1499 and so on until one ends in "*"
// (MS-ADTS 3.1.1.3.1.3.3).
func allValues(entry *goldap.Entry, attribute string, read readFunc) ([]string, error) {
	values, last := rangeOf(entry, attribute)
	if values == nil {
		return entry.GetEqualFoldAttributeValues(attribute), nil
	}
	for !last {
		next, err := read(entry.DN, present("objectClass"), fmt.Sprintf("%s;range=%d-*", attribute, len(values)))
		if err != nil {
			return nil, err
		}
		var part []string
		if next != nil {
			part, last = rangeOf(next, attribute)
		}
		if len(part) == 0 && !last {
			return nil, fmt.Errorf("%s of %s broke off after %d values", attribute, entry.DN, len(values))
		}
		values = append(values, part...)
	}
	return values, nil
}

func rangeOf(entry *goldap.Entry, attribute string) (values []string, last bool) {
	for _, candidate := range entry.Attributes {
		name, bounds, ranged := strings.Cut(strings.ToLower(candidate.Name), ";range=")
		if ranged && strings.EqualFold(name, attribute) {
			return candidate.Values, strings.HasSuffix(bounds, "*")
		}
	}
	return nil, false
}
