package sysmanage

import (
	"maps"
	"slices"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

// nullable are the fields in which null means "none".
var nullable = []string{"email", "full_name", "mfa_code", "current_password", "device_name", "phone_number", "display_name", "description"}

// withBody is rest.WithBody, but refuses a null that would pass for an absent field.
func withBody[B any](serve func(*rest.Request, *B) (rest.Reply, error), readOnly ...string) rest.Handler {
	return rest.WithBody(func(r *rest.Request, body *B) (rest.Reply, error) {
		var problems models.Violations
		for _, name := range slices.Sorted(maps.Keys(r.SentFields())) {
			if string(r.SentFields()[name]) == "null" && !slices.Contains(nullable, name) && !slices.Contains(readOnly, name) {
				problems.Add(name, "type", "must not be null")
			}
		}
		if problems != nil {
			return rest.Reply{}, problems.Err()
		}
		return serve(r, body)
	}, readOnly...)
}

func wasSent(r *rest.Request, field string) bool {
	_, sent := r.SentFields()[field]
	return sent
}
