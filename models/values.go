package models

import (
	"bytes"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
)

// Names is a list of texts, stored as JSON. Nil and empty are the same.
type Names []string

// MarshalJSON writes nil as an empty list.
func (n Names) MarshalJSON() ([]byte, error) { return json.Marshal(append([]string{}, n...)) }

// Value stores an empty list as NULL.
func (n Names) Value() (driver.Value, error) { return storedJSON(n, len(n)), nil }

// Scan reverses Value.
func (n *Names) Scan(stored any) error { return scanJSON(stored, n) }

// GormDataType tells GORM that a list is one column.
func (Names) GormDataType() string { return "text" }

// Without returns the names that are not among the others.
func (n Names) Without(others ...string) Names {
	return slices.DeleteFunc(append(Names{}, n...), func(name string) bool { return slices.Contains(others, name) })
}

// Object is a JSON object, stored as JSON. Nil and empty are the same, and
// numbers keep all their digits. It may be shared, so it is replaced, not edited.
type Object map[string]any

// MarshalJSON writes nil as an empty object.
func (o Object) MarshalJSON() ([]byte, error) {
	if o == nil {
		return []byte("{}"), nil
	}
	if text := o.Encoded(); text != nil {
		return text, nil
	}
	return json.Marshal(map[string]any(o))
}

// UnmarshalJSON reads numbers as json.Number.
func (o *Object) UnmarshalJSON(text []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	return decoder.Decode((*map[string]any)(o))
}

// Value stores an empty object as NULL.
func (o Object) Value() (driver.Value, error) { return storedJSON(o, len(o)), nil }

// Scan reverses Value.
func (o *Object) Scan(stored any) error { return scanJSON(stored, o) }

// GormDataType tells GORM that an object is one column.
func (Object) GormDataType() string { return "text" }

// OrEmpty returns an empty object for nil.
func (o Object) OrEmpty() Object {
	if o == nil {
		return Object{}
	}
	return o
}

// Child returns the object under a key, or nil.
func (o Object) Child(key string) Object {
	child, _ := o.Decoded()[key].(map[string]any)
	return child
}

// Merge applies a JSON merge patch (RFC 7396): objects merge, null removes a
// key, and anything else replaces.
func (o Object) Merge(patch Object) Object {
	merged := Object{}
	maps.Copy(merged, o.Decoded())
	for key, value := range patch.Decoded() {
		switch value := value.(type) {
		case nil:
			delete(merged, key)
		case map[string]any:
			merged[key] = map[string]any(merged.Child(key).Merge(value))
		default:
			merged[key] = value
		}
	}
	return merged
}

const maxObjectDepth = 16

// CheckObject accepts an object of at most limit bytes as JSON.
func (v *Violations) CheckObject(field string, object Object, limit int) {
	switch {
	case len(object) == 0:
	case depthOf(map[string]any(object)) > maxObjectDepth:
		v.Add(field, "maximum_depth", "must be nested at most %d levels deep", maxObjectDepth)
	case len(JSON(object)) > limit:
		v.Add(field, "maximum_size", "must be at most %d bytes as JSON", limit)
	}
}

func depthOf(value any) int {
	var children []any
	switch value := value.(type) {
	case map[string]any:
		children = slices.Collect(maps.Values(value))
	case []any:
		children = value
	default:
		return 0
	}
	deepest := 0
	for _, child := range children {
		deepest = max(deepest, depthOf(child))
	}
	return deepest + 1
}

func storedJSON(value any, size int) driver.Value {
	if size == 0 {
		return nil
	}
	return JSON(value)
}

func scanJSON[T any](stored any, target *T) error {
	*target = *new(T)
	switch stored := stored.(type) {
	case nil:
		return nil
	case string:
		return json.Unmarshal([]byte(stored), target)
	case []byte:
		return json.Unmarshal(stored, target)
	default:
		return fmt.Errorf("a JSON column holds a %T", stored)
	}
}
