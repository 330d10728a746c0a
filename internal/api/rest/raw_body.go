package rest

import (
	"encoding/json"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
)

// SentFields returns the body's fields as they were sent, so that null differs
// from absent. It is nil unless the body is empty or a JSON object.
func (r *Request) SentFields() map[string]json.RawMessage {
	if r.body == nil {
		return nil
	}
	return r.body.fields
}

// WithOpenBody makes a handler for a JSON body whose fields depend on data, so
// that the handler must refuse the unknown ones. Its route can have no rival.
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
