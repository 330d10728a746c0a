package rostertest

import "testing"

// recorder notes a failure in place of failing.
type recorder struct {
	testing.TB
	failed bool
}

func (r *recorder) Errorf(string, ...any) { r.failed = true }

func TestOnlyPathsThatExistPass(t *testing.T) {
	const document = `{"user": {"alias": null, "version": 1}, "groups": [{"id": "a", "name": null}, {"id": "b"}]}`
	for name, row := range map[string]struct {
		passes bool
		check  func(JSON)
	}{
		"null":                     {true, func(j JSON) { j.Want("user.alias", nil) }},
		"a key of each item":       {true, func(j JSON) { j.Want("groups.id", []string{"a", "b"}) }},
		"a mistyped key":           {false, func(j JSON) { j.Want("user.alais", nil) }},
		"a key under null":         {false, func(j JSON) { j.Want("user.alias.text", nil) }},
		"an index past the end":    {false, func(j JSON) { j.Want("groups.2", nil) }},
		"a key that an item lacks": {false, func(j JSON) { j.Want("groups.name", []any{nil, nil}) }},
		"mistyped text":            {false, func(j JSON) { j.Str("user.alais") }},
		"a mistyped number":        {false, func(j JSON) { j.Int("user.verison") }},
		"a mistyped list":          {false, func(j JSON) { j.Strs("gruops") }},
		"a number read as text":    {false, func(j JSON) { j.Str("user.version") }},
		"absent":                   {true, func(j JSON) { j.Absent("user.password").Absent("errors") }},
		"null is not absent":       {false, func(j JSON) { j.Absent("user.alias") }},
		"absent from no parent":    {false, func(j JSON) { j.Absent("usre.password") }},
		"absent from a list":       {false, func(j JSON) { j.Absent("groups.id") }},
	} {
		t.Run(name, func(t *testing.T) {
			outcome := &recorder{TB: t}
			row.check(Parse(outcome, document).JSON)
			if outcome.failed == row.passes {
				t.Errorf("failed = %t", outcome.failed)
			}
		})
	}
}
