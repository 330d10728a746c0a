package rostertest

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/roster/roster/models"
)

// Response is an answer over HTTP.
type Response struct {
	JSON
	Status int
	Header http.Header
	Text   string
}

// Is asserts the status.
func (r *Response) Is(status int) *Response {
	r.t.Helper()
	if r.Status != status {
		r.t.Fatalf("status %d, want %d: %.2000s", r.Status, status, r.Text)
	}
	return r
}

// Data asserts that a GraphQL operation succeeded, and returns its data.
func (r *Response) Data() JSON {
	r.t.Helper()
	if r.Status != http.StatusOK || r.hasErrors() {
		r.t.Fatalf("status %d: %.2000s", r.Status, r.Text)
	}
	return r.At("data")
}

func (r *Response) hasErrors() bool {
	object, _ := r.Value.(Vars)
	return object["errors"] != nil
}

// Reason is the first GraphQL error's reason, or "" for success.
func (r *Response) Reason() string {
	if !r.hasErrors() {
		return ""
	}
	r.t.Helper()
	return r.Str("errors.0.extensions.reason")
}

// Fails asserts the code and the reason of the first GraphQL error.
func (r *Response) Fails(code models.Code, reason string) *Response {
	r.t.Helper()
	if r.Reason() != reason || r.Str("errors.0.extensions.code") != string(code) {
		r.t.Errorf("want %s %s, got %.2000s", code, reason, r.Text)
	}
	return r
}

// FailsWith asserts that the first GraphQL error is this one.
func (r *Response) FailsWith(want *models.Error) *Response {
	r.t.Helper()
	return r.Fails(want.Code, want.Reason)
}

// Lacks asserts a refusal for want of the permission.
func (r *Response) Lacks(permission string) {
	r.t.Helper()
	r.Fails(models.CodeForbidden, "MISSING_PERMISSION").Want("errors.0.extensions.permission", permission)
}

// Throttled asserts a refusal after too many attempts.
func (r *Response) Throttled() *Response {
	r.t.Helper()
	return r.Fails(models.CodeRateLimited, "TOO_MANY_ATTEMPTS")
}

// Invalid asserts that exactly these input fields are at fault.
func (r *Response) Invalid(fields ...string) *Response {
	r.t.Helper()
	r.Fails(models.CodeBadUserInput, "INVALID_INPUT").Want("errors.0.extensions.violations.field", fields)
	return r
}

// Parse decodes JSON that came some other way than in a response.
func Parse(t testing.TB, text string) *Response {
	t.Helper()
	response := &Response{JSON: JSON{t: t}, Status: http.StatusOK, Text: text}
	if err := json.Unmarshal([]byte(text), &response.Value); err != nil {
		t.Fatalf("%v in %q", err, text)
	}
	return response
}
