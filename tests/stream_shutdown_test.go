package tests

import (
	"context"
	"database/sql"
	"errors"
	"io"
	"log/slog"
	"net/http"
	"testing"
	"time"

	"github.com/coder/websocket"

	apiserver "github.com/roster/roster/internal/api/server"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/testkit/rostertest"
)

// holdWrites makes every change wait until the transaction ends.
func holdWrites(t *testing.T, srv *server) *sql.Tx {
	t.Helper()
	blocker, err := srv.DB.Open(t).BeginTx(t.Context(), nil)
	check(t, err)
	_, err = blocker.ExecContext(t.Context(), "UPDATE change_head SET seq = seq")
	check(t, err)
	return blocker
}

// startEvents returns once the server has accepted the operation, with a
// function that reads the stream to its end.
func startEvents(t *testing.T, srv *server, token, query string) func() string {
	t.Helper()
	request := srv.As(token).With("Accept", "text/event-stream").Request("POST", "/graphql", vars{"query": query})
	response, err := http.DefaultTransport.RoundTrip(request)
	check(t, err)
	t.Cleanup(func() { _ = response.Body.Close() })
	return func() string {
		text, err := io.ReadAll(response.Body)
		check(t, err)
		return string(text)
	}
}

func TestShutdownLetsMutationsOnStreamsFinish(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		create := func(name string) string {
			return `mutation { createUser(input: {username: "` + name + `"}) { user { username } } }`
		}
		node := rostertest.Start(t, srv.DB)
		idle, busy := openSocket(t, node, admin.Token), openSocket(t, node, admin.Token)
		sendMessage(t, idle, operationMessage("watch", watchUsers))
		sendMessage(t, busy, operationMessage("watch", watchUsers))
		watching := startEvents(t, node, admin.Token, watchUsers)
		blocker := holdWrites(t, srv)
		sendMessage(t, busy, operationMessage("create", create("socket")))
		awaitHandled(t, busy)
		creating := startEvents(t, node, admin.Token, create("events"))

		go node.Stop()
		omits(t, watching(), "complete")
		equal(t, "a socket with only a subscription", closeCode(t, idle), websocket.StatusGoingAway)
		sendMessage(t, busy, operationMessage("late", create("late")))
		nextMessage(t, busy).Want("id", "late").Want("payload.0.extensions.reason", "SOCKET_CLOSING")

		check(t, blocker.Rollback())
		contains(t, creating(), `{"data":{"createUser":{"user":{"username":"events"}}}}`, "event: complete")
		nextMessage(t, busy).Want("id", "create").Want("payload.data.createUser.user.username", "socket")
		nextMessage(t, busy).Want("id", "create").Want("type", "complete")
		equal(t, "the socket afterwards", closeCode(t, busy), websocket.StatusGoingAway)
		admin.Must(`{ users(orderBy: {field: USERNAME}) { nodes { username } } }`).Want("users.nodes.username", names{"admin", "events", "socket"})
	})
}

func TestShutdownWaitsForSocketsOnlyUntilItsTimeout(t *testing.T) {
	t.Parallel()
	listener, err := apiserver.Listen(t.Context(), config.HTTP{Listen: "127.0.0.1:0", RequestTimeout: time.Minute, ShutdownTimeout: 100 * time.Millisecond})
	check(t, err)
	cancelled := make(chan struct{})
	endless := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if conn, err := websocket.Accept(w, r, nil); err == nil {
			<-r.Context().Done()
			_ = conn.CloseNow()
		}
		close(cancelled)
	})
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ended := make(chan error)
	go func() { ended <- listener.Serve(ctx, endless, slog.New(slog.DiscardHandler)) }()
	dialSocket(t, &server{URL: listener.URL})

	stop()
	equal(t, "the shutdown timed out", errors.Is(<-ended, context.DeadlineExceeded), true)
	<-cancelled
}
