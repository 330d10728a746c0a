package models

import (
	"encoding/json"
	"errors"
)

// objectText is the only entry of an Object that is kept as its JSON text. No
// decoded value has this type, so the two forms cannot be confused.
type objectText []byte

var errNoObject = errors.New("the stored text is not a JSON object")

// EncodedObject wraps stored JSON without decoding it, which can take fifty times
// the memory. The result's methods work as usual; index only what Decoded returns.
func EncodedObject(text []byte) (Object, error) {
	switch string(text) {
	case "", "null", "{}":
		return nil, nil
	}
	if text[0] != '{' || !json.Valid(text) {
		return nil, errNoObject
	}
	return Object{"": objectText(text)}, nil
}

// Encoded returns the text of an object from EncodedObject, or else nil.
func (o Object) Encoded() []byte {
	text, _ := o[""].(objectText)
	return text
}

// Decoded returns the object with its own keys.
func (o Object) Decoded() Object {
	text := o.Encoded()
	if text == nil {
		return o
	}
	var decoded Object
	// EncodedObject has checked the text.
	_ = decoded.UnmarshalJSON(text)
	return decoded
}

// UserOfSnapshot reads a stored version, and leaves the preferences encoded.
func UserOfSnapshot(snapshot string) (*User, error) {
	var stored struct {
		User
		Preferences json.RawMessage `json:"preferences"`
	}
	err := json.Unmarshal([]byte(snapshot), &stored)
	if err == nil {
		stored.User.Preferences, err = EncodedObject(stored.Preferences)
	}
	return &stored.User, err
}
