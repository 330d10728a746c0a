package ldap

import (
	"slices"
	"testing"

	goldap "github.com/go-ldap/ldap/v3"
)

// slapd never sends ranges, so these entries are built as Active Directory's specification has them.
func TestRangesAreReadToTheEnd(t *testing.T) {
	first := goldap.NewEntry("cn=staff", map[string][]string{"member": nil, "member;range=0-1": {"a", "b"}})
	answers := map[string]map[string][]string{
		"member;range=2-*": {"member;range=2-3": {"c", "d"}},
		"member;range=4-*": {"member;Range=4-*": {"e"}},
	}
	read := func(dn, _, attribute string) (*goldap.Entry, error) {
		return goldap.NewEntry(dn, answers[attribute]), nil
	}

	if values, err := allValues(first, "member", read); err != nil || !slices.Equal(values, []string{"a", "b", "c", "d", "e"}) {
		t.Errorf("values = %v, %v, want a to e", values, err)
	}
	delete(answers, "member;range=4-*")
	if values, err := allValues(first, "member", read); err == nil {
		t.Errorf("values = %v without the last part, want an error", values)
	}
}
