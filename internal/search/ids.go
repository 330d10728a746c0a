package search

import (
	"encoding/hex"
	"strings"

	"github.com/google/uuid"
)

const (
	textID byte = iota
	packedID
)

// packID appends an id, at half the size if it is a UUID in its usual spelling.
func packID(to []byte, id string) []byte {
	const usualLength = 36
	if parsed, err := uuid.Parse(id); err == nil && len(id) == usualLength && id == strings.ToLower(id) {
		return append(append(to, packedID), parsed[:]...)
	}
	return append(append(to, textID), id...)
}

// typedID reads a query as an id. People paste UUIDs in either case.
func typedID(query string, s *snapshot) string {
	id := strings.TrimSpace(query)
	if _, _, found := s.find(id); !found && uuid.Validate(id) == nil {
		return strings.ToLower(id)
	}
	return id
}

// unpackID appends the text of an id.
func unpackID(to, packed []byte) []byte {
	kind, id := packed[0], packed[1:]
	if kind == textID {
		return append(to, id...)
	}
	for _, size := range [...]int{4, 2, 2, 2} {
		to, id = append(hex.AppendEncode(to, id[:size]), '-'), id[size:]
	}
	return hex.AppendEncode(to, id)
}
