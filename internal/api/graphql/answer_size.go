package graphql

import (
	"bytes"
	"encoding/json"
	"io"
	"reflect"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

const (
	// shortValueBytes is the room for a number or a Boolean, timeBytes for a time.
	shortValueBytes = len("-2147483648")
	timeBytes       = len(`"2026-01-31T09:30:00.123456Z"`)
	// keyOverhead has room for a null, as a field that fails is not measured.
	keyOverhead = len(`"":null,`)
)

// encoded is a value that has been written as JSON already.
type encoded []byte

func (e encoded) MarshalGQL(w io.Writer) { _, _ = w.Write(e) }

// addResult counts what a field's result adds to the answer. A value that must
// be encoded to be measured is returned encoded, so that this happens only once.
func (a *answer) addResult(field graphql.CollectedField, result any) (any, error) {
	value := reflect.Indirect(reflect.ValueOf(result))
	if !value.IsValid() {
		return result, nil
	}
	typeName := field.Definition.Type.Name()
	switch {
	case len(field.Selections) > 0 && value.Kind() == reflect.Slice:
		a.addObjects(value.Len(), field.Selections)
	case len(field.Selections) > 0:
		a.addObjects(1, field.Selections)
	case typeName == "JSON":
		text, err := json.Marshal(result)
		a.addBytes(len(text))
		return json.RawMessage(text), err
	case typeName == "JSONObject":
		if object, _ := result.(models.Object); object != nil {
			text, err := object.MarshalJSON()
			a.addBytes(len(text))
			return encoded(text), err
		}
	case typeName == "String" && value.Kind() == reflect.Slice && value.Len() > 0:
		text := encodeStrings(value)
		a.addBytes(len(text))
		return text, nil
	default:
		a.addBytes(scalarBytes(value))
	}
	return result, nil
}

// addObjects counts the fields of objects before any of them is resolved.
func (a *answer) addObjects(count int, selections ast.SelectionSet) {
	fields := 0
	size := len("{},")
	eachField(selections, func(field *ast.Field) {
		fields++
		size += len(field.Alias) + keyOverhead
		// gqlgen writes this field without resolving it.
		if field.Name == "__typename" {
			size += len(field.ObjectDefinition.Name)
		}
	})
	a.addFields(count * fields)
	a.addBytes(count * size)
}

// encodeStrings also saves memory: gqlgen keeps a closure for each item.
func encodeStrings(list reflect.Value) encoded {
	var text bytes.Buffer
	text.Grow(scalarBytes(list))
	text.WriteByte('[')
	for i := range list.Len() {
		if i > 0 {
			text.WriteByte(',')
		}
		graphql.MarshalString(list.Index(i).String()).MarshalGQL(&text)
	}
	text.WriteByte(']')
	return text.Bytes()
}

// scalarBytes is the most that a scalar, or a list of them, takes as JSON.
func scalarBytes(value reflect.Value) int {
	switch value.Kind() {
	case reflect.String:
		return quotedBytes(value.String())
	case reflect.Slice:
		size := len("[]")
		for i := range value.Len() {
			size += scalarBytes(value.Index(i)) + len(",")
		}
		return size
	case reflect.Struct:
		return timeBytes
	default:
		return shortValueBytes
	}
}

func quotedBytes(text string) int {
	size := len(text) + len(`""`)
	for i := range len(text) {
		switch c := text[i]; {
		case c == '"' || c == '\\' || c == '\n':
			size++
		case c < ' ':
			size += len(`u0000`)
		}
	}
	return size
}
