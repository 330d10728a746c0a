package graphql

import (
	"context"
	"encoding/json"
	"net/http"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/coder/websocket"

	"github.com/roster/roster/internal/api/httpbody"
	"github.com/roster/roster/models"
)

const (
	socketProtocol = "graphql-transport-ws"
	initTimeout    = 10 * time.Second
	// maxAnonymousMessage holds until a socket has shown a valid token.
	maxAnonymousMessage = 64 << 10
)

// The protocol's close codes.
const (
	closeBadMessage    websocket.StatusCode = 4400
	closeUnauthorized  websocket.StatusCode = 4401
	closeBadProtocol   websocket.StatusCode = 4406
	closeInitTimeout   websocket.StatusCode = 4408
	closeDuplicateID   websocket.StatusCode = 4409
	closeRepeatedStart websocket.StatusCode = 4429
)

type message struct {
	ID      string          `json:"id,omitempty"`
	Type    string          `json:"type"`
	Payload json.RawMessage `json:"payload,omitempty"`
}

// socket is one graphql-transport-ws connection.
//
// gqlgen's transport.Websocket can be given deadlines through an adapter, but it
// does not hold a client to the protocol: it never closes with the codes above,
// and lets an operation take the id of a running one, so it fails
// TestSocketHoldsClientsToTheProtocol. Nor does it tell an executor an operation's
// id or size, which the limits need. An adapter that decodes every message to
// make up for that is as long as this code.
type socket struct {
	*Engine
	conn    *socketConn
	network string
	// client is nil until connection_init has arrived.
	client atomic.Pointer[models.Client]
	// idle fires when no operation has ended for a while.
	idle *time.Timer
	// turn makes queries and mutations run one at a time, so that a socket holds
	// one large answer at most.
	turn chan struct{}

	// tasks counts every goroutine, and requests those of queries and mutations.
	tasks, requests sync.WaitGroup

	mu      sync.Mutex
	open    map[string]*socketOperation
	closing bool
}

func (e *Engine) serveSocket(w http.ResponseWriter, r *http.Request) {
	conn, err := acceptSocket(w, r, e.Timeout)
	if err != nil {
		return
	}
	conn.SetReadLimit(maxAnonymousMessage)
	s := &socket{
		Engine: e, conn: conn, network: models.ClientFrom(r.Context()).Network(),
		idle: time.NewTimer(e.Timeout), turn: make(chan struct{}, 1), open: map[string]*socketOperation{},
	}
	// The server does not close a connection that it has handed over, even after a panic.
	defer conn.close(websocket.StatusInternalError, "")
	e.anonymous.add(s)
	defer e.anonymous.remove(s)
	defer s.tasks.Wait()
	ctx, cancel := context.WithCancel(r.Context())
	defer cancel()
	s.tasks.Go(func() { keepAlive(ctx, func() error { return s.send(ctx, message{Type: "pong"}) }) })
	s.tasks.Go(func() { s.watch(ctx) })
	conn.close(s.read(ctx))
}

// watch closes the socket when the server stops, or when it idles without a valid token.
func (s *socket) watch(ctx context.Context) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.Stopping:
			s.drain()
			s.conn.close(websocket.StatusGoingAway, "The server is stopping.")
			return
		case <-s.idle.C:
			if s.isAbandoned(ctx) {
				s.drain()
				// After this code, graphql-ws connects again when it has something to run.
				s.conn.close(websocket.StatusNormalClosure, "The socket is idle and has no valid token.")
				return
			}
			s.idle.Reset(s.Timeout)
		}
	}
}

func (s *socket) isAbandoned(ctx context.Context) bool {
	client := s.client.Load()
	s.mu.Lock()
	busy := len(s.open) > 0
	s.mu.Unlock()
	return client != nil && !busy && s.userOf(ctx, *client) == ""
}

// userOf returns the id of the user whose valid token the client has, or "".
func (s *socket) userOf(ctx context.Context, client models.Client) string {
	if client.Token == "" {
		return ""
	}
	ctx, cancel := context.WithTimeout(ctx, s.Timeout)
	defer cancel()
	// An operation reports what is wrong with the token.
	actor, _ := s.resolver.Services.Bearer.Authenticate(ctx, client.Token)
	return models.Text(actor.ID())
}

// read handles messages until there is a reason to close.
func (s *socket) read(ctx context.Context) (websocket.StatusCode, string) {
	if s.conn.Subprotocol() != socketProtocol {
		return closeBadProtocol, "Use the subprotocol " + socketProtocol + "."
	}
	late := time.AfterFunc(initTimeout, func() { s.conn.close(closeInitTimeout, "No connection_init arrived.") })
	defer late.Stop()
	for {
		text, err := s.conn.receive(ctx)
		if err != nil {
			return websocket.StatusNormalClosure, ""
		}
		var received message
		if json.Unmarshal(text, &received) != nil {
			return closeBadMessage, "The message is not a JSON object."
		}
		switch received.Type {
		case "connection_init":
			late.Stop()
			if code, reason := s.acknowledge(ctx, received); code != 0 {
				return code, reason
			}
		case "ping":
			_ = s.send(ctx, message{Type: "pong", Payload: received.Payload})
		case "pong":
		case "subscribe":
			if code, reason := s.start(ctx, received); code != 0 {
				return code, reason
			}
		case "complete":
			s.finish(received.ID, nil)
		default:
			return closeBadMessage, "The message's type is unknown."
		}
	}
}

// acknowledge handles connection_init. It returns a code if the socket must close.
func (s *socket) acknowledge(ctx context.Context, request message) (websocket.StatusCode, string) {
	client := initClient(models.ClientFrom(ctx), request.Payload)
	if !s.client.CompareAndSwap(nil, client) {
		return closeRepeatedStart, "connection_init was sent twice."
	}
	if userID := s.userOf(ctx, *client); userID != "" {
		if !s.userSockets.hold(ctx, userID, maxUserSockets) {
			return websocket.StatusTryAgainLater, "This user has too many sockets open."
		}
		s.anonymous.remove(s)
		s.conn.SetReadLimit(httpbody.MaxBytes)
	}
	s.idle.Reset(s.Timeout)
	_ = s.send(ctx, message{Type: "connection_ack"})
	return 0, ""
}

// initClient takes the token from the connection's parameters, since a browser
// cannot set a header on a socket.
func initClient(client models.Client, payload json.RawMessage) *models.Client {
	var parameters map[string]any
	_ = json.Unmarshal(payload, &parameters)
	for name, value := range parameters {
		if text, ok := value.(string); ok && strings.EqualFold(name, "Authorization") {
			client.Token = models.BearerToken(text)
		}
	}
	return &client
}

func (s *socket) send(ctx context.Context, m message) error {
	return s.conn.send(ctx, []byte(models.JSON(m)))
}
