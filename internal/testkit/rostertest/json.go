package rostertest

import (
	"encoding/json"
	"reflect"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/models"
)

// JSON is a decoded value that a test can look into by a dotted path of keys and
// indexes. A key applied to a list is applied to each item. A path that does not
// exist fails the test, so that a typo cannot pass for null.
type JSON struct {
	Value any
	t     testing.TB
}

// At is the value at a path.
func (j JSON) At(path string) JSON {
	j.t.Helper()
	value, found := find(j.Value, path)
	if !found {
		j.t.Errorf("%s does not exist in %.2000s", path, j)
	}
	return JSON{value, j.t}
}

func find(value any, path string) (any, bool) {
	key, rest, deeper := strings.Cut(path, ".")
	value, found := child(value, key)
	if found && deeper {
		return find(value, rest)
	}
	return value, found
}

func child(parent any, key string) (value any, found bool) {
	if object, isObject := parent.(Vars); isObject {
		value, found = object[key]
		return value, found
	}
	list, isList := parent.([]any)
	if index, err := strconv.Atoi(key); err == nil {
		if index >= len(list) {
			return nil, false
		}
		return list[index], true
	}
	values := make([]any, len(list))
	for i, item := range list {
		if values[i], found = child(item, key); !found {
			return nil, false
		}
	}
	return values, isList
}

// as gives null as the zero value, and fails the test on a value of another type.
func as[T any](j JSON) T {
	j.t.Helper()
	value, ok := j.Value.(T)
	if !ok && j.Value != nil {
		j.t.Errorf("want a %T, got %.2000s", value, j)
	}
	return value
}

// Str is the text at a path, or "" for null.
func (j JSON) Str(path string) string {
	j.t.Helper()
	return as[string](j.At(path))
}

// Int is the number at a path, or 0 for null.
func (j JSON) Int(path string) int {
	j.t.Helper()
	return int(as[float64](j.At(path)))
}

// Time is the RFC 3339 time at a path.
func (j JSON) Time(path string) time.Time {
	j.t.Helper()
	at, err := time.Parse(time.RFC3339, j.Str(path))
	expect.NoError(j.t, err)
	return at
}

// List is the items at a path.
func (j JSON) List(path string) []JSON {
	j.t.Helper()
	var items []JSON
	for _, value := range as[[]any](j.At(path)) {
		items = append(items, JSON{value, j.t})
	}
	return items
}

// Strs is the list of texts at a path.
func (j JSON) Strs(path string) []string {
	j.t.Helper()
	texts := []string{}
	for _, item := range j.List(path) {
		texts = append(texts, as[string](item))
	}
	return texts
}

// Want asserts that the value at a path has the same JSON as want.
func (j JSON) Want(path string, want any) JSON {
	j.t.Helper()
	var expected any
	expect.NoError(j.t, json.Unmarshal([]byte(models.JSON(want)), &expected))
	if got := j.At(path); !reflect.DeepEqual(got.Value, expected) {
		j.t.Errorf("%s = %s, want %s\nin %.2000s", path, got, models.JSON(want), j)
	}
	return j
}

// Absent asserts that a path leads to an object that lacks the path's last key.
func (j JSON) Absent(path string) JSON {
	j.t.Helper()
	parent, key := j, path
	if dot := strings.LastIndex(path, "."); dot >= 0 {
		parent, key = j.At(path[:dot]), path[dot+1:]
	}
	object, isObject := parent.Value.(Vars)
	if _, present := object[key]; present || !isObject {
		j.t.Errorf("%s: want an object without %q, got %.2000s", path, key, parent)
	}
	return j
}

func (j JSON) String() string { return models.JSON(j.Value) }
