package graphql

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"mime"
	"net/http"
	"net/url"
	"strings"
	"unicode/utf8"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
)

// rejection is a request that is not GraphQL over HTTP.
type rejection struct {
	status int
	err    error
}

func reject(status int, format string, args ...any) *rejection {
	return &rejection{status, models.BadRequest(format, args...)}
}

// readRequest returns either one operation or a batch of them.
func readRequest(w http.ResponseWriter, r *http.Request) (params *graphql.RawParams, batch []*graphql.RawParams, rejected *rejection) {
	switch {
	case r.Method == http.MethodGet:
		params, rejected = paramsFromURL(r.URL.RawQuery)
	case r.Method == http.MethodPost && strings.HasPrefix(r.Header.Get("Content-Type"), "multipart/form-data"):
		params, rejected = paramsFromForm(w, r)
	case r.Method == http.MethodPost:
		params, batch, rejected = paramsFromBody(r)
	default:
		rejected = reject(http.StatusMethodNotAllowed, "Use GET or POST.")
	}
	if params != nil && params.Query == "" && params.Extensions["persistedQuery"] == nil {
		rejected = reject(http.StatusBadRequest, "The request has no query. To explore the API, open /playground.")
	}
	return params, batch, rejected
}

func paramsFromURL(rawQuery string) (*graphql.RawParams, *rejection) {
	values, err := url.ParseQuery(rawQuery)
	if err != nil || !utf8.ValidString(values.Get("query")+values.Get("variables")) {
		return nil, reject(http.StatusBadRequest, "The URL's query string is not percent-encoded UTF-8.")
	}
	params := &graphql.RawParams{Query: values.Get("query"), OperationName: values.Get("operationName")}
	for name, target := range map[string]*map[string]any{"variables": &params.Variables, "extensions": &params.Extensions} {
		if text := values.Get(name); text != "" && decodeJSON([]byte(text), target) != nil {
			return nil, reject(http.StatusBadRequest, "%s must be a JSON object.", name)
		}
	}
	return params, nil
}

func paramsFromBody(r *http.Request) (params *graphql.RawParams, batch []*graphql.RawParams, _ *rejection) {
	// Requiring this type also keeps other sites' forms from posting here.
	if contentType := r.Header.Get("Content-Type"); contentType != mediaJSON {
		media, options, _ := mime.ParseMediaType(contentType)
		if charset := options["charset"]; media != mediaJSON || (charset != "" && !strings.EqualFold(charset, "utf-8")) {
			return nil, nil, reject(http.StatusUnsupportedMediaType, "Send the request as UTF-8 with \"Content-Type: application/json\".")
		}
	}
	body, err := httpbody.Read(r)
	if errors.Is(err, httpbody.ErrTooLarge) {
		return nil, nil, &rejection{http.StatusRequestEntityTooLarge, err}
	}
	if err != nil {
		return nil, nil, &rejection{http.StatusBadRequest, err}
	}
	if isBatch(body) {
		batch, err = decodeBatch(body)
	} else {
		params, err = decodeParams(body)
	}
	if err != nil {
		return nil, nil, &rejection{http.StatusBadRequest, err}
	}
	return params, batch, nil
}

func decodeParams(text []byte) (*graphql.RawParams, error) {
	var request struct {
		Query         string         `json:"query"`
		OperationName string         `json:"operationName"`
		Variables     map[string]any `json:"variables"`
		Extensions    map[string]any `json:"extensions"`
	}
	if err := decodeJSON(text, &request); err != nil {
		return nil, httpbody.Explain(err)
	}
	return &graphql.RawParams{Query: request.Query, OperationName: request.OperationName, Variables: request.Variables, Extensions: request.Extensions}, nil
}

// decodeJSON reads exactly one value, keeping numbers as they were written.
func decodeJSON(text []byte, target any) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	if err := decoder.Decode(target); err != nil {
		return err
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("text follows the value")
	}
	return nil
}
