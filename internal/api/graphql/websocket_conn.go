package graphql

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/coder/websocket"
)

// closeTimeout is the time that a peer gets for the closing handshake.
const closeTimeout = 2 * time.Second

// socketConn is a WebSocket connection on which a peer cannot stall a message
// or the closing handshake.
type socketConn struct {
	*websocket.Conn
	raw     net.Conn
	timeout time.Duration
	closing sync.Once
}

// hijackRecorder keeps the connection that the library takes over.
type hijackRecorder struct {
	http.ResponseWriter
	conn net.Conn
}

func (h *hijackRecorder) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	conn, buffered, err := http.NewResponseController(h.ResponseWriter).Hijack()
	h.conn = conn
	return conn, buffered, err
}

func acceptSocket(w http.ResponseWriter, r *http.Request, timeout time.Duration) (*socketConn, error) {
	recorder := &hijackRecorder{ResponseWriter: w}
	// No cookie authenticates a socket, so another site's page gains nothing by opening one.
	conn, err := websocket.Accept(recorder, r, &websocket.AcceptOptions{Subprotocols: []string{socketProtocol}, InsecureSkipVerify: true})
	if err != nil {
		return nil, err
	}
	return &socketConn{Conn: conn, raw: recorder.conn, timeout: timeout}, nil
}

// receive waits for a message. Once one has begun, the rest must arrive in time.
func (c *socketConn) receive(ctx context.Context) ([]byte, error) {
	_, reader, err := c.Reader(ctx)
	if err != nil {
		return nil, err
	}
	late := time.AfterFunc(c.timeout, func() { c.close(websocket.StatusPolicyViolation, "The rest of a message did not arrive.") })
	defer late.Stop()
	return io.ReadAll(reader)
}

// send closes the connection if the reader does not take the message in time.
func (c *socketConn) send(ctx context.Context, text []byte) error {
	ctx, cancel := context.WithTimeout(ctx, c.timeout)
	defer cancel()
	err := c.Write(ctx, websocket.MessageText, text)
	if err != nil {
		_ = c.CloseNow()
	}
	return err
}

// close needs the deadline because the library's Close waits without one for the
// rest of a half-sent frame, and CloseNow cannot interrupt that.
func (c *socketConn) close(code websocket.StatusCode, reason string) {
	c.closing.Do(func() {
		_ = c.raw.SetDeadline(time.Now().Add(closeTimeout))
		_ = c.Close(code, reason)
	})
}
