package rostertest

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/models"
)

// Each request gets its own connection, so that none lingers at shutdown.
var transport = &http.Transport{DisableKeepAlives: true}

// Vars are an operation's variables, or any other JSON object.
type Vars = map[string]any

// Client calls one node as one caller.
type Client struct {
	// ID, Token and RefreshToken are empty for an anonymous caller.
	ID, Token, RefreshToken string

	server *Server
	header http.Header
}

// Anonymous returns a caller without a token.
func (s *Server) Anonymous() *Client { return &Client{server: s, header: http.Header{}} }

// As returns a caller with the token.
func (s *Server) As(token string) *Client {
	return &Client{server: s, header: http.Header{}, Token: token}
}

// On returns the same caller on another node.
func (c *Client) On(server *Server) *Client {
	moved := *c
	moved.server = server
	return &moved
}

// With returns the same caller, sending one more header.
func (c *Client) With(name, value string) *Client {
	extended := *c
	extended.header = c.header.Clone()
	extended.header.Set(name, value)
	return &extended
}

// From returns the same caller at another address, for a node that trusts 127.0.0.1.
func (c *Client) From(address string) *Client { return c.With("X-Forwarded-For", address) }

func (c *Client) t() testing.TB { return c.server.t }

// Request prepares a request as the caller. A body that is not a string is sent as JSON.
func (c *Client) Request(method, path string, body any) *http.Request {
	c.t().Helper()
	text, isText := body.(string)
	if !isText && body != nil {
		text = models.JSON(body)
	}
	request, err := http.NewRequestWithContext(c.t().Context(), method, c.server.URL+path, strings.NewReader(text))
	expect.NoError(c.t(), err)
	if body != nil {
		request.Header.Set("Content-Type", "application/json")
	}
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	maps.Copy(request.Header, c.header)
	request.Host = c.header.Get("Host")
	return request
}

// Do sends a Request. It may be called from any goroutine.
func (c *Client) Do(method, path string, body any) *Response {
	c.t().Helper()
	request := c.Request(method, path, body)
	response := &Response{JSON: JSON{t: c.t()}}
	answer, err := transport.RoundTrip(request)
	if err != nil {
		c.t().Errorf("%s %s: %v", method, path, err)
		return response
	}
	defer answer.Body.Close()
	raw, err := io.ReadAll(answer.Body)
	if err != nil {
		c.t().Errorf("%s %s: %v", method, path, err)
	}
	response.Status, response.Header, response.Text = answer.StatusCode, answer.Header, string(raw)
	// A body that is not JSON is still there as Text.
	_ = json.Unmarshal(raw, &response.Value)
	if err := c.server.checkAgainstOpenAPI(request, response); err != nil {
		c.t().Errorf("%s %s answered %d %.1000s\nwhich its OpenAPI document does not allow: %.500v", method, path, response.Status, response.Text, err)
	}
	return response
}

// Get is Do for a GET.
func (c *Client) Get(path string) *Response {
	c.t().Helper()
	return c.Do(http.MethodGet, path, nil)
}

// Try runs a GraphQL operation that may fail.
func (c *Client) Try(query string, variables ...Vars) *Response {
	c.t().Helper()
	body := Vars{"query": query}
	if len(variables) > 0 {
		body["variables"] = variables[0]
	}
	return c.Do(http.MethodPost, "/graphql", body)
}

// Must runs a GraphQL operation that must succeed, and returns its data.
func (c *Client) Must(query string, variables ...Vars) JSON {
	c.t().Helper()
	return c.Try(query, variables...).Data()
}

// Numbered repeats a text n times, with # replaced by the count from 0, and +1 by the next one.
func Numbered(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.NewReplacer("#", fmt.Sprint(i), "+1", fmt.Sprint(i+1)).Replace(format))
	}
	return text.String()
}
