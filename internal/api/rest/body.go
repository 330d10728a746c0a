package rest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"net/http"
	"reflect"
	"slices"
	"strings"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
)

const maxNamedFields = 20

// body is a request's JSON, read whatever its content type says.
type body struct {
	// raw is nil if it could not be read.
	raw []byte
	// fields is nil unless it is an object.
	fields map[string]json.RawMessage
	// err is why it is no object, kept until a dialect has been chosen to report it.
	err error
}

func readBody(r *http.Request) *body {
	raw, err := httpbody.Read(r)
	if err != nil {
		return &body{err: err}
	}
	if len(bytes.TrimSpace(raw)) == 0 {
		raw = []byte("{}")
	}
	return parseBody(raw)
}

func parseBody(raw []byte) *body {
	b := &body{raw: raw}
	if err := json.Unmarshal(raw, &b.fields); err != nil {
		b.err = httpbody.Explain(err)
	}
	return b
}

// bodyShape is the fields that a route knows.
type bodyShape struct{ known, required, notNull []string }

func shapeOf(structure reflect.Type, readOnly []string) *bodyShape {
	shape := &bodyShape{known: slices.Clone(readOnly)}
	for field := range structure.Fields() {
		name, _, _ := strings.Cut(field.Tag.Get("json"), ",")
		shape.known = append(shape.known, name)
		switch field.Tag.Get("rest") {
		case "required":
			shape.required = append(shape.required, name)
		case "notnull":
			shape.notNull = append(shape.notNull, name)
		}
	}
	return shape
}

func (s *bodyShape) unknownFields(b *body) models.Violations {
	var problems models.Violations
	for _, name := range slices.Sorted(maps.Keys(b.fields)) {
		if !slices.Contains(s.known, name) && len(problems) < maxNamedFields {
			problems.Add(models.CutBytes(name, models.MaxNameLength), "unknown", "is not a field of this request")
		}
	}
	return problems
}

// misfits lists the fields that are unknown and those that are missing.
func (s *bodyShape) misfits(b *body) models.Violations {
	problems := s.unknownFields(b)
	for _, name := range s.required {
		if value, ok := b.fields[name]; !ok || string(value) == "null" {
			problems.Add(name, "required", "is required")
		}
	}
	return problems
}

// check lists what is wrong with a body, short of the types of its values.
func (s *bodyShape) check(b *body) error {
	problems := s.misfits(b)
	for _, name := range s.notNull {
		if string(b.fields[name]) == "null" {
			problems.Add(name, "required", "must not be null")
		}
	}
	return cmp.Or(b.err, problems.Err())
}

func (s *bodyShape) decode(b *body, target any) error {
	if b.fields == nil {
		return cmp.Or[error](b.err, models.BadRequest("The request body must be a JSON object."))
	}
	if err := s.check(b); err != nil {
		return err
	}
	if err := json.Unmarshal(b.raw, target); err != nil {
		return httpbody.Explain(err)
	}
	return nil
}

// decodeItems reads a body that is an array of objects of one shape.
func decodeItems[B any](shape *bodyShape, b *body) ([]B, error) {
	if b.raw == nil {
		return nil, b.err
	}
	var texts []json.RawMessage
	if err := json.Unmarshal(b.raw, &texts); err != nil {
		return nil, httpbody.Explain(err)
	}
	switch {
	case texts == nil:
		return nil, models.BadRequest("The request body must be a JSON array.")
	case len(texts) > models.MaxListLength:
		return nil, models.BadRequest("The request body must have at most %d items.", models.MaxListLength)
	}
	items := make([]B, len(texts))
	for i, text := range texts {
		item := parseBody(text)
		place := fmt.Sprintf("[%d]", i)
		if item.fields == nil {
			return nil, models.Invalid(place, "type", "must be a JSON object")
		}
		if err := shape.decode(item, &items[i]); err != nil {
			return nil, renameFields(err, func(field string) string { return place + "." + field })
		}
	}
	return items, nil
}

// SentFields returns the body's fields as they were sent, so that null differs
// from absent. It is nil unless the body is empty or a JSON object.
func (r *Request) SentFields() map[string]json.RawMessage {
	if r.body == nil {
		return nil
	}
	return r.body.fields
}

// WithOpenBody makes a handler for a JSON body whose fields depend on data, so
// that the handler must refuse the unknown ones. No other dialect may share its route.
func WithOpenBody(serve func(*Request, models.Object) (Reply, error)) Handler {
	return Handler{body: &bodyShape{}, serve: func(r *Request) (Reply, error) {
		if r.body.err != nil {
			return Reply{}, r.body.err
		}
		var body models.Object
		if err := json.Unmarshal(r.body.raw, &body); err != nil {
			return Reply{}, httpbody.Explain(err)
		}
		return serve(r, body)
	}}
}
