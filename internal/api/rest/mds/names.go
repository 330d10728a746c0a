package mds

import (
	"cmp"
	"strings"

	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

// namesOf never gives an empty name, which MDS's clients take for invalid. What
// a user lacks comes from their full name, or else from their username.
func namesOf(u *ops.MDSUser) (first, last string) {
	first = unlessBlank(u.FirstName)
	last = unlessBlank(u.LastName)
	name := strings.TrimSpace(models.Text(u.Name))
	head, tail, _ := strings.Cut(name, " ")
	if remainder, ok := strings.CutPrefix(name+" ", strings.TrimSpace(first)+" "); ok && first != "" {
		tail = remainder
	}
	if remainder, ok := strings.CutSuffix(" "+name, " "+strings.TrimSpace(last)); ok && last != "" {
		head = remainder
	}
	return cmp.Or(first, strings.TrimSpace(head), u.Username), cmp.Or(last, strings.TrimSpace(tail), u.Username)
}

func unlessBlank(text *string) string {
	if strings.TrimSpace(models.Text(text)) == "" {
		return ""
	}
	return *text
}

// checkNames refuses to empty what each of MDS's users has.
func checkNames(username, first, last string) models.Violations {
	var problems models.Violations
	require := func(field, text string) {
		if strings.TrimSpace(text) == "" {
			problems.Add(field, "required", "must not be empty")
		}
	}
	require("username", username)
	require("first_name", first)
	require("last_name", last)
	return problems
}
