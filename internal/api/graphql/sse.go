package graphql

import (
	"context"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"
)

const mediaEvents = "text/event-stream"

// wantsEvents prefers plain JSON for a single result, if the client takes both.
func wantsEvents(accept string, operation *graphql.OperationContext) bool {
	return strings.Contains(accept, mediaEvents) && (subscribes(operation) || !strings.Contains(accept, "json"))
}

// serveEvents speaks the distinct connections mode of GraphQL over server-sent events.
func (e *Engine) serveEvents(w http.ResponseWriter, r *http.Request, operation *graphql.OperationContext, errs gqlerror.List) {
	var (
		writing sync.Mutex
		tasks   sync.WaitGroup
	)
	defer tasks.Wait()
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()

	connection := http.NewResponseController(w)
	_ = connection.SetReadDeadline(time.Time{})
	write := func(text []byte) error {
		writing.Lock()
		defer writing.Unlock()
		// A reader who does not take an event in time is dropped.
		_ = connection.SetWriteDeadline(time.Now().Add(e.Timeout))
		defer func() { _ = connection.SetWriteDeadline(time.Time{}) }()
		_, err := w.Write(text)
		if err == nil {
			err = connection.Flush()
		}
		if err != nil {
			cancel()
		}
		return err
	}
	ping := func() error { return write([]byte(":\n\n")) }
	send := func(response *graphql.Response) error {
		return write(encodeResponse("event: next\ndata: ", response, "\n\n"))
	}

	w.Header().Set("Content-Type", mediaEvents+"; charset=utf-8")
	w.Header().Set("X-Accel-Buffering", "no")
	if ping() != nil {
		return
	}
	tasks.Go(func() { keepAlive(ctx, ping) })
	if subscribes(operation) {
		tasks.Go(func() {
			select {
			case <-e.Stopping:
				cancel()
			case <-ctx.Done():
			}
		})
	}
	if errs != nil {
		errs = e.DispatchError(ctx, errs).Errors
	} else {
		errs = e.stream(ctx, operation, send)
	}
	if errs != nil {
		_ = send(&graphql.Response{Errors: errs})
	}
	// Without this event a client reconnects, as it should after a shutdown.
	if ctx.Err() == nil {
		_ = write([]byte("event: complete\ndata:\n\n"))
	}
}
