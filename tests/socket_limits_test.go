package tests

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/coder/websocket"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const watchUsers = `subscription { userChanges { kind } }`

func initWith(token string) vars {
	return vars{"type": "connection_init", "payload": vars{"Authorization": "Bearer " + token}}
}

func operationMessage(id, query string) vars {
	return vars{"type": "subscribe", "id": id, "payload": vars{"query": query}}
}

func sendMessage(t *testing.T, conn *websocket.Conn, message vars) {
	t.Helper()
	check(t, conn.Write(t.Context(), websocket.MessageText, []byte(models.JSON(message))))
}

// nextMessage skips the server's keep-alives.
func nextMessage(t *testing.T, conn *websocket.Conn) *rostertest.Response {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for {
		_, text, err := conn.Read(ctx)
		check(t, err)
		if string(text) != `{"type":"pong"}` {
			return rostertest.Parse(t, string(text))
		}
	}
}

// awaitHandled returns once the server has taken in every earlier message.
func awaitHandled(t *testing.T, conn *websocket.Conn) {
	t.Helper()
	sendMessage(t, conn, vars{"type": "ping", "payload": vars{}})
	nextMessage(t, conn).Want("type", "pong")
}

func dialSocket(t *testing.T, srv *server, header http.Header, messages ...vars) *websocket.Conn {
	t.Helper()
	options := &websocket.DialOptions{Subprotocols: names{"graphql-transport-ws"}, HTTPHeader: header}
	conn, _, err := websocket.Dial(t.Context(), srv.URL+"/graphql", options) //nolint:bodyclose // Dial does.
	check(t, err)
	t.Cleanup(func() { _ = conn.CloseNow() })
	for _, message := range messages {
		sendMessage(t, conn, message)
	}
	return conn
}

func openSocket(t *testing.T, srv *server, token string) *websocket.Conn {
	t.Helper()
	conn := dialSocket(t, srv, nil, initWith(token))
	nextMessage(t, conn).Want("type", "connection_ack")
	return conn
}

func closeCode(t *testing.T, conn *websocket.Conn) websocket.StatusCode {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	for {
		if _, _, err := conn.Read(ctx); err != nil {
			return websocket.CloseStatus(err)
		}
	}
}

// frame starts a text frame of the announced length, masked with zeros.
func frame(announced int, text string) string {
	return string([]byte{0x81, 0xfe, byte(announced >> 8), byte(announced), 0, 0, 0, 0}) + text
}

func TestSocketThatHalfSendsAMessageIsClosed(t *testing.T) {
	srv, admin := rostertest.One(t)
	node := rostertest.Start(t, srv.DB, "--request-timeout=1s")
	whole := func(text string) string { return frame(len(text), text) }
	half := frame(1000, `{"type":`)
	sent := map[string]string{
		"first message":        half,
		"without a token":      whole(`{"type":"connection_init"}`) + half,
		"within the header":    whole(`{"type":"connection_init"}`) + half[:3],
		"with a token":         whole(models.JSON(initWith(admin.Token))) + half,
		"during the handshake": whole(`no JSON`) + half,
	}
	conns := map[string]net.Conn{}
	for name, text := range sent {
		conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(node.URL, "http://"))
		check(t, err)
		defer conn.Close()
		check(t, conn.SetDeadline(time.Now().Add(time.Minute)))
		fmt.Fprint(conn, "GET /graphql HTTP/1.1\r\nHost: x\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"+
			"Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\nSec-WebSocket-Protocol: graphql-transport-ws\r\n\r\n")
		status, err := bufio.NewReader(conn).ReadString('\n')
		check(t, err)
		contains(t, status, "101")
		fmt.Fprint(conn, text)
		conns[name] = conn
	}
	for name, conn := range conns {
		t.Run(name, func(t *testing.T) {
			if _, err := io.Copy(io.Discard, conn); err != nil {
				t.Errorf("the server did not close the connection: %v", err)
			}
		})
	}
}

func TestIdleSocketStaysOpenOnlyWithAValidToken(t *testing.T) {
	srv, admin := rostertest.One(t)
	node, leaver := rostertest.Start(t, srv.DB, "--request-timeout=2s"), srv.Login("admin")
	signedIn, signedOut, anonymous := openSocket(t, node, admin.Token), openSocket(t, node, leaver.Token), openSocket(t, node, "")
	sendMessage(t, anonymous, operationMessage("1", `{ setupRequired }`))
	nextMessage(t, anonymous).Want("payload.data.setupRequired", false)
	leaver.Must(`mutation { logout }`)

	equal(t, "without a token", closeCode(t, anonymous), websocket.StatusNormalClosure)
	equal(t, "with a revoked token", closeCode(t, signedOut), websocket.StatusNormalClosure)
	awaitHandled(t, signedIn)
}

func TestLargeMessageNeedsAValidToken(t *testing.T) {
	srv, admin := rostertest.One(t)
	large := operationMessage("1", `{ setupRequired }`+strings.Repeat(" ", 65<<10))
	signedIn, anonymous := openSocket(t, srv, admin.Token), openSocket(t, srv, "garbage")
	sendMessage(t, signedIn, large)
	nextMessage(t, signedIn).Want("type", "next")
	sendMessage(t, anonymous, large)
	equal(t, "close code", closeCode(t, anonymous), websocket.StatusMessageTooBig)
}

func TestSocketsWithoutATokenMakeWayForNewOnes(t *testing.T) {
	srv, admin := rostertest.One(t, behindProxy, "--request-timeout=5m")
	from := func(address string) *websocket.Conn {
		conn := dialSocket(t, srv, http.Header{"X-Forwarded-For": {address}}, initWith(""))
		nextMessage(t, conn).Want("type", "connection_ack")
		return conn
	}
	signedIn, stranger, oldest := openSocket(t, srv, admin.Token), from("192.0.2.200"), from("127.0.0.1")
	for range 100 {
		from("127.0.0.1")
	}
	equal(t, "the address's oldest", closeCode(t, oldest), websocket.StatusTryAgainLater)
	awaitHandled(t, stranger)
	for i := range 900 {
		from(fmt.Sprintf("192.0.2.%d", i%10))
	}
	equal(t, "the node's oldest", closeCode(t, stranger), websocket.StatusTryAgainLater)
	awaitHandled(t, signedIn)
}

func TestAUsersSocketsAndSubscriptionsAreBounded(t *testing.T) {
	srv, admin := rostertest.One(t)
	// A subscription that has reported a change is known to be counted.
	cursor := changeCursor(admin)
	admin.Update(admin.ID, vars{"alias": "changed"})
	watch := fmt.Sprintf(`subscription { userChanges(after: %q) { kind } }`, cursor)
	starts := func(conn *websocket.Conn) bool {
		sendMessage(t, conn, operationMessage("1", watch))
		return nextMessage(t, conn).Str("type") == "next"
	}
	sockets := make([]*websocket.Conn, 100)
	for i := range sockets {
		sockets[i] = openSocket(t, srv, admin.Token)
		equal(t, "subscribed", starts(sockets[i]), true)
	}
	again := srv.Login("admin")
	equal(t, "one socket more", closeCode(t, dialSocket(t, srv, nil, initWith(again.Token))), websocket.StatusTryAgainLater)
	firstResult(t, again, watch).Fails(models.CodeRateLimited, "TOO_MANY_SUBSCRIPTIONS")

	sendMessage(t, sockets[0], vars{"type": "complete", "id": "1"})
	eventually(t, "room for a subscription", func() bool { return starts(sockets[0]) })
	check(t, sockets[1].Close(websocket.StatusNormalClosure, ""))
	eventually(t, "room for a socket", func() bool {
		_, _, err := dialSocket(t, srv, nil, initWith(again.Token)).Read(t.Context())
		return err == nil
	})
	equal(t, "another user subscribed", starts(openSocket(t, srv, admin.NewUser("grace", "admin").Token)), true)
}

func TestASocketsOpenOperationsAreBounded(t *testing.T) {
	srv, admin := rostertest.One(t)
	for allowed, padding := range map[int]int{20: 0, 2: 900_000} {
		t.Run(fmt.Sprint(allowed, " operations"), func(t *testing.T) {
			conn := openSocket(t, srv, admin.Token)
			for i := range allowed + 1 {
				sendMessage(t, conn, operationMessage(strconv.Itoa(i), watchUsers+strings.Repeat(" ", padding)))
			}
			nextMessage(t, conn).Want("id", strconv.Itoa(allowed)).Want("payload.0.extensions.reason", "TOO_MANY_OPERATIONS")
		})
	}
}
