package rest

import (
	"io"
	"net/http"

	"github.com/roster/roster/models"
)

// Reply is a route's answer.
type Reply struct {
	Status int
	// Body is sent as JSON, unless it is nil.
	Body any

	stream func(w http.ResponseWriter)
}

// OK answers 200 with a JSON body.
func OK(body any) (Reply, error) { return Reply{Status: http.StatusOK, Body: body}, nil }

// Created answers 201 with a JSON body.
func Created(body any) (Reply, error) { return Reply{Status: http.StatusCreated, Body: body}, nil }

// Done answers 200 with no body, unless err is set.
func Done(err error) (Reply, error) { return Reply{Status: http.StatusOK}, err }

// NoContent answers 204, unless err is set.
func NoContent(err error) (Reply, error) { return Reply{Status: http.StatusNoContent}, err }

// Message answers 200 with {"message": text}, unless err is set.
func Message(err error, text string) (Reply, error) {
	return Reply{Status: http.StatusOK, Body: map[string]string{"message": text}}, err
}

func (reply Reply) write(w http.ResponseWriter) {
	if reply.Body != nil || reply.stream != nil {
		w.Header().Set("Content-Type", "application/json")
	}
	w.WriteHeader(reply.Status)
	switch {
	case reply.stream != nil:
		reply.stream(w)
	case reply.Body != nil:
		_, _ = io.WriteString(w, models.JSON(reply.Body)+"\n")
	}
}
