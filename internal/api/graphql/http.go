package graphql

import (
	"mime"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/internal/api/server"
	"github.com/roster/roster/models"
)

const (
	mediaJSON    = "application/json"
	mediaGraphQL = "application/graphql-response+json"
)

// ServeHTTP speaks GraphQL over HTTP. gqlgen's own transports depart from that
// specification's status codes, and repeat a malformed body, passwords and all.
func (e *Engine) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if strings.EqualFold(r.Header.Get("Upgrade"), "websocket") {
		e.serveSocket(w, r)
		return
	}
	ctx := r.Context()
	accept := r.Header.Get("Accept")
	media := negotiate(accept)
	params, batch, rejected := readRequest(w, r)
	if rejected != nil {
		writeResponse(w, media, rejected.status, e.refuse(ctx, rejected.err))
		return
	}
	if batch != nil {
		writeBody(w, media, http.StatusOK, encodeBatch(e.runBatch(server.WithSessionCookie(w, r), batch)))
		return
	}
	operation, errs := e.CreateOperationContext(ctx, params)
	switch {
	case errs == nil && r.Method == http.MethodGet && operation.Operation.Operation == ast.Mutation:
		writeResponse(w, media, http.StatusMethodNotAllowed, e.refuse(ctx, models.BadRequest("Send a mutation with POST.")))
	case wantsEvents(accept, operation):
		e.serveEvents(w, r, operation, errs)
	case errs == nil:
		writeResponse(w, media, http.StatusOK, e.execute(server.WithSessionCookie(w, r), operation))
	case media == mediaJSON:
		writeResponse(w, media, http.StatusOK, e.DispatchError(ctx, errs))
	default:
		writeResponse(w, media, http.StatusBadRequest, e.DispatchError(ctx, errs))
	}
}

// negotiate picks the media type that the client prefers, JSON if neither.
func negotiate(accept string) string {
	if !strings.Contains(accept, mediaGraphQL) {
		return mediaJSON
	}
	best := mediaJSON
	bestQuality := 0.0
	for offer := range strings.SplitSeq(accept, ",") {
		media, options, _ := mime.ParseMediaType(offer)
		quality, err := strconv.ParseFloat(options["q"], 64)
		if err != nil {
			quality = 1
		}
		if (media == mediaJSON || media == mediaGraphQL) && quality > bestQuality {
			best = media
			bestQuality = quality
		}
	}
	return best
}

func writeResponse(w http.ResponseWriter, media string, status int, response *graphql.Response) {
	writeBody(w, media, status, encodeResponse("", response, ""))
}

func writeBody(w http.ResponseWriter, media string, status int, body []byte) {
	if status == http.StatusMethodNotAllowed {
		w.Header().Set("Allow", "GET, POST")
	}
	w.Header().Set("Content-Type", media+"; charset=utf-8")
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	w.WriteHeader(status)
	_, _ = w.Write(body)
}

// encodeResponse puts a response between two texts. It leaves data out when
// nothing ran, and copies it only once.
func encodeResponse(opening string, response *graphql.Response, closing string) []byte {
	opening += "{"
	if len(response.Errors) > 0 {
		opening += `"errors":` + models.JSON(response.Errors)
	}
	if len(response.Errors) > 0 && response.Data != nil {
		opening += ","
	}
	if response.Data != nil {
		opening += `"data":`
	}
	return slices.Concat([]byte(opening), response.Data, []byte("}"+closing))
}
