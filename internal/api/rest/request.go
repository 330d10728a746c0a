package rest

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/Khan/genqlient/graphql"

	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/internal/api/server"
	"github.com/roster/roster/models"
)

// Request is a request to a route. PathValue has the path's parameters.
type Request struct {
	*http.Request
	// API runs GraphQL operations as the caller. An operation whose root field
	// "user" is null fails with ErrUserNotFound.
	API   graphql.Client
	Query url.Values
	// CallerID is the id of the signed-in user. It is empty on a route for Anyone.
	CallerID string

	writer        http.ResponseWriter
	cookieOrigins server.CookieOrigins
	body          *body
	shape         *bodyShape
}

func (r *Request) bind(e *endpoint, segments []string) {
	r.API = dialectClient{r.API, r.Context(), e.dialect.Fields}
	r.shape = e.body
	// The log and the metrics name a request by its pattern.
	r.Pattern = e.dialect.Name + " " + e.Path
	for i, pattern := range e.segments {
		if isParameter(pattern) {
			// EscapedPath is always well formed.
			value, _ := url.PathUnescape(segments[i])
			r.SetPathValue(strings.Trim(pattern, "{}"), value)
		}
	}
}

// HasUnknownField reports whether the body has a field that the route does not.
func (r *Request) HasUnknownField() bool {
	return r.shape != nil && r.shape.unknownFields(r.body) != nil
}

// admit checks the caller before anything else about the request.
func (r *Request) admit(needs string) error {
	switch needs {
	case Anyone:
		return nil
	case SignedIn:
		// Unlike me, this is open to a user who owes a new password or an enrolment.
		caller, err := ops.CallerID(r.API)
		r.CallerID = caller.CallerId
		return err
	}
	caller, err := ops.CallerPermissions(r.API)
	if err == nil && !slices.Contains(caller.Me.Permissions, needs) {
		return models.MissingPermission(needs)
	}
	r.CallerID = caller.Me.Id
	return err
}
