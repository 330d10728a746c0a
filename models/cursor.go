package models

import (
	"encoding/base64"
	"encoding/json"
)

// maxCursorBytes has room for the longest sort key and id, escaped and encoded.
const maxCursorBytes = 8 << 10

// ErrBadCursor refuses a cursor that is damaged or belongs to another list.
var ErrBadCursor = Invalid("after", "format", "must be a cursor from this list, in this order")

// EncodeCursor makes an opaque cursor of a position in a list.
func EncodeCursor(position any) string {
	return base64.RawURLEncoding.EncodeToString([]byte(JSON(position)))
}

// DecodeCursor reverses EncodeCursor, and reports whether it could.
func DecodeCursor(cursor string, position any) bool {
	if len(cursor) > maxCursorBytes {
		return false
	}
	raw, err := base64.RawURLEncoding.DecodeString(cursor)
	return err == nil && json.Unmarshal(raw, position) == nil
}
