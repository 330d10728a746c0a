package rostertest

import (
	"encoding/json"
	"net/http"
	"reflect"
	"strconv"
	"strings"
	"testing"

	"github.com/roster/roster/models"
)

// JSON is a decoded value that a test can look into.
type JSON struct {
	Value any
	t     testing.TB
}

// At follows a dotted path of keys and indexes. A key applied to a list is
// applied to each item. What is absent is nil.
func (j JSON) At(path string) JSON {
	for key := range strings.SplitSeq(path, ".") {
		j.Value = child(j.Value, key)
	}
	return j
}

func child(value any, key string) any {
	switch value := value.(type) {
	case map[string]any:
		return value[key]
	case []any:
		if i, err := strconv.Atoi(key); err == nil && i < len(value) {
			return value[i]
		} else if err != nil {
			each := make([]any, len(value))
			for i, item := range value {
				each[i] = child(item, key)
			}
			return each
		}
	}
	return nil
}

// Str is the text at a path, or "".
func (j JSON) Str(path string) string {
	text, _ := j.At(path).Value.(string)
	return text
}

// Int is the number at a path, or 0.
func (j JSON) Int(path string) int {
	number, _ := j.At(path).Value.(float64)
	return int(number)
}

// List is the items at a path.
func (j JSON) List(path string) []JSON {
	values, _ := j.At(path).Value.([]any)
	items := make([]JSON, len(values))
	for i, value := range values {
		items[i] = JSON{value, j.t}
	}
	return items
}

// Strs is the list of texts at a path.
func (j JSON) Strs(path string) []string {
	texts := []string{}
	for _, item := range j.List(path) {
		text, _ := item.Value.(string)
		texts = append(texts, text)
	}
	return texts
}

// Want asserts that the value at a path has the same JSON as want.
func (j JSON) Want(path string, want any) JSON {
	j.t.Helper()
	var expected any
	if err := json.Unmarshal([]byte(models.JSON(want)), &expected); err != nil {
		j.t.Fatal(err)
	}
	if got := j.At(path).Value; !reflect.DeepEqual(got, expected) {
		j.t.Errorf("%s = %s, want %s\nin %.2000s", path, models.JSON(got), models.JSON(want), j)
	}
	return j
}

func (j JSON) String() string { return models.JSON(j.Value) }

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
	if r.Status != http.StatusOK || r.At("errors").Value != nil {
		r.t.Fatalf("status %d: %.2000s", r.Status, r.Text)
	}
	return r.At("data")
}

// Reason is the first GraphQL error's reason, or "" for success.
func (r *Response) Reason() string { return r.Str("errors.0.extensions.reason") }

// Fails asserts the code and the reason of the first GraphQL error.
func (r *Response) Fails(code models.Code, reason string) *Response {
	r.t.Helper()
	if r.Str("errors.0.extensions.code") != string(code) || r.Reason() != reason {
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
