package graphql

import (
	"context"
	"encoding/json"

	"github.com/99designs/gqlgen/graphql"
	"github.com/coder/websocket"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
	"github.com/roster/roster/resolvers"
)

// The limits on the operations that one socket has open.
const (
	maxSocketOperations = 20
	maxSocketBytes      = 2 * httpbody.MaxBytes
)

var (
	errSocketFull = models.NewError(models.CodeRateLimited, "TOO_MANY_OPERATIONS",
		"A socket may have at most %d operations open, of %d MiB in all.", maxSocketOperations, maxSocketBytes>>20)
	errSocketClosing = models.NewError(models.CodeUnavailable, "SOCKET_CLOSING", "The socket is closing, so the operation did not run. Connect again.")
)

// socketOperation is an operation that a socket has open.
type socketOperation struct {
	prepared *graphql.OperationContext
	id       string
	size     int
	cancel   context.CancelFunc
}

// start handles a subscribe message. It returns a code if the socket must close.
func (s *socket) start(ctx context.Context, request message) (websocket.StatusCode, string) {
	if s.client.Load() == nil {
		return closeUnauthorized, "Send connection_init first."
	}
	params, err := decodeParams(request.Payload)
	if err != nil || request.ID == "" {
		return closeBadMessage, "A subscribe message needs an id and a request."
	}
	if s.isOpen(request.ID) {
		return closeDuplicateID, "An operation with this id is running."
	}
	ctx = models.WithClient(ctx, *s.client.Load())
	prepared, errs := s.CreateOperationContext(ctx, params)
	if errs != nil {
		_ = s.send(ctx, outcome(request.ID, s.DispatchError(ctx, errs).Errors))
		return 0, ""
	}
	running, cancel := context.WithCancel(ctx)
	operation := &socketOperation{prepared: prepared, id: request.ID, size: len(request.ID) + len(request.Payload), cancel: cancel}
	if err := s.admit(operation); err != nil {
		cancel()
		_ = s.send(ctx, outcome(request.ID, s.refuse(ctx, err).Errors))
		return 0, ""
	}
	s.tasks.Go(func() {
		if !subscribes(operation.prepared) {
			defer s.requests.Done()
		}
		errs := s.run(ctx, running, operation)
		if s.finish(operation.id, operation) {
			_ = s.send(ctx, outcome(operation.id, errs))
		}
	})
	return 0, ""
}

func (s *socket) isOpen(id string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.open[id] != nil
}

func (s *socket) admit(operation *socketOperation) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	size := operation.size
	for _, other := range s.open {
		size += other.size
	}
	if s.closing {
		return errSocketClosing
	}
	if len(s.open) >= maxSocketOperations || size > maxSocketBytes {
		return errSocketFull
	}
	s.open[operation.id] = operation
	if !subscribes(operation.prepared) {
		s.requests.Add(1)
	}
	return nil
}

// run executes an operation until running ends. It sends the results under ctx,
// the socket's context, since a write that is cancelled halfway ends the connection.
func (s *socket) run(ctx, running context.Context, operation *socketOperation) (errs gqlerror.List) {
	// Unlike a handler's, this goroutine's panic would end the process.
	defer func() {
		if cause := recover(); cause != nil {
			errs = s.refuse(ctx, resolvers.Recover(ctx, cause)).Errors
		}
	}()
	if !subscribes(operation.prepared) {
		select {
		case s.turn <- struct{}{}:
			defer func() { <-s.turn }()
		case <-running.Done():
			return nil
		}
	}
	opening := `{"id":` + models.JSON(operation.id) + `,"type":"next","payload":`
	return s.stream(running, operation.prepared, func(response *graphql.Response) error {
		return s.conn.send(ctx, encodeResponse(opening, response, "}"))
	})
}

// finish stops the operation with the id, and reports whether it was open.
// If only is not nil, a later operation that has reused the id is left running.
func (s *socket) finish(id string, only *socketOperation) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	operation := s.open[id]
	if operation == nil || (only != nil && only != operation) {
		return false
	}
	operation.cancel()
	delete(s.open, id)
	s.idle.Reset(s.Timeout)
	return true
}

// drain ends the subscriptions, and waits for the queries and mutations. No
// complete is sent for a subscription, so its client resumes it after the close.
func (s *socket) drain() {
	s.mu.Lock()
	s.closing = true
	for id, operation := range s.open {
		if subscribes(operation.prepared) {
			operation.cancel()
			delete(s.open, id)
		}
	}
	s.mu.Unlock()
	s.requests.Wait()
}

func outcome(id string, errs gqlerror.List) message {
	if errs == nil {
		return message{ID: id, Type: "complete"}
	}
	return message{ID: id, Type: "error", Payload: json.RawMessage(models.JSON(errs))}
}
