package tests

import (
	"bufio"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net/http"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"

	apiserver "github.com/roster/roster/internal/api/server"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

const changeFields = `cursor kind userId version fields user { alias }`

var streamSchemes = names{"ws", "http"}

// subscribe runs the npm client for the scheme, and returns a function that
// waits for its next result.
func subscribe(t *testing.T, scheme string, srv *server, token, after, fields string) func() *rostertest.Response {
	t.Helper()
	script := filepath.Join(testenv.NPMPackage(t, "tools"), "subscribe.js")
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	query := fmt.Sprintf(`subscription { userChanges(after: %q) { %s } }`, after, fields)
	cmd := exec.CommandContext(ctx, testenv.Tool(t, "node"), script, strings.Replace(srv.URL, "http", scheme, 1)+"/graphql", token, query)
	output, err := cmd.StdoutPipe()
	check(t, err)
	check(t, cmd.Start())
	t.Cleanup(func() {
		cancel()
		_ = cmd.Wait()
	})
	lines := bufio.NewScanner(output)
	return func() *rostertest.Response {
		t.Helper()
		lines.Scan()
		return rostertest.Parse(t, lines.Text())
	}
}

func changeCursor(admin *client) string { return admin.Must(`{ changeCursor }`).Str("changeCursor") }

func TestSubscriberSeesOtherNodesAndTheCommandLineAndResumes(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		for _, scheme := range streamSchemes {
			other := rostertest.Start(t, srv.DB)
			next := subscribe(t, scheme, other, admin.Token, changeCursor(admin), changeFields)
			id := admin.NewUser(scheme, "user").ID
			next().Data().At("userChanges").Want("kind", "CREATED").Want("userId", id).Want("version", 1)
			runCommand(t, srv.DB, true, "new password\n", "admin", "reset-password", scheme)
			cursor := next().Data().Want("userChanges.fields", names{"passwordChangedAt"}).Str("userChanges.cursor")

			other.Stop()
			next().Want("ended", "connection lost")
			admin.NewGroup(scheme)
			admin.Update(id, vars{"alias": "missed"})
			next = subscribe(t, scheme, srv, admin.Token, cursor, changeFields)
			next().Data().At("userChanges").Want("kind", "UPDATED").Want("version", 3).Want("user.alias", "missed")
			admin.TryDelete(id).Data()
			next().Data().At("userChanges").Want("kind", "DELETED").Want("user", nil)
		}
	})
}

func TestStreamEndsWithItsTokenOrItsPermission(t *testing.T) {
	srv, admin := rostertest.One(t)
	for _, scheme := range streamSchemes {
		subscribe(t, scheme, srv, "garbage", changeCursor(admin), changeFields)().FailsWith(models.ErrInvalidToken)
		for reason, end := range map[string]func(watcher *client){
			"SESSION_ENDED":      func(watcher *client) { watcher.Must(`mutation { logout }`) },
			"MISSING_PERMISSION": func(watcher *client) { admin.Update(watcher.ID, vars{"role": "user"}) },
			"TOKEN_EXPIRED":      func(*client) { srv.Advance(time.Hour); admin = srv.Login("admin") },
		} {
			srv.Run(scheme+" "+reason, func(t *testing.T) {
				cursor := changeCursor(admin)
				watcher := admin.UserWith(scheme+reason, models.PermUserView)
				admin.Update(admin.ID, vars{"alias": scheme + reason})
				next := subscribe(t, scheme, srv, watcher.Token, cursor, `user { sessions { totalCount } }`)
				next().Data().Want("userChanges.user.sessions.totalCount", 1)
				next().Lacks(models.PermUpdatePassword)
				end(watcher)
				equal(t, "the reason", next().Reason(), reason)
			})
		}
	}
}

func TestSocketHoldsClientsToTheProtocol(t *testing.T) {
	srv, admin := rostertest.One(t)
	start := vars{"type": "connection_init", "payload": vars{"authorization": "Bearer " + admin.Token}}
	watch := operationMessage("1", watchUsers)
	for code, messages := range map[websocket.StatusCode][]vars{
		4401: {watch}, 4429: {start, start}, 4409: {start, watch, watch}, 4400: {start, {"type": "dance"}},
	} {
		t.Run(fmt.Sprint(int(code)), func(t *testing.T) {
			equal(t, "close code", closeCode(t, dialSocket(t, srv, nil, messages...)), code)
		})
	}
	admin.Try(watchUsers).Fails(models.CodeBadUserInput, "BAD_REQUEST")
}

func TestReaderWhoStopsReadingIsDropped(t *testing.T) {
	srv, admin := rostertest.One(t)
	node, cursor := rostertest.Start(t, srv.DB, "--request-timeout=1s"), changeCursor(admin)
	addLargeVersions(admin, 30)
	// About 48 MB, which is more than a socket's buffers take.
	query := fmt.Sprintf(`subscription { userChanges(after: %q) { user { %s } } }`, cursor, numbered(100, " a#: preferences"))
	dialSocket(t, node, nil, initWith(admin.Token), operationMessage("1", query))
	startEvents(t, node, admin.Token, query)
	// A request is logged when it ends.
	eventually(t, "both streams to end", func() bool { return strings.Count(node.Log(), "route=/graphql") == 2 })
}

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
	dialSocket(t, &server{URL: listener.URL}, nil)

	stop()
	equal(t, "the shutdown timed out", errors.Is(<-ended, context.DeadlineExceeded), true)
	<-cancelled
}
