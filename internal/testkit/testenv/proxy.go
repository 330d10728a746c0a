package testenv

import (
	"context"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/roster/roster/internal/testkit/expect"
)

// Proxy stands for a DNS name: new connections go to the server that it names
// at the time, and open ones stay where they are. It can also break them.
type Proxy struct {
	host     string
	listener net.Listener
	target   atomic.Pointer[string]
	accepted atomic.Int64
	received byteCounter
	fault    atomic.Pointer[fault]
	clients  sync.Map
}

type fault struct {
	after int64
	stall bool
}

type byteCounter struct{ atomic.Int64 }

func (c *byteCounter) Write(data []byte) (int, error) {
	c.Add(int64(len(data)))
	return len(data), nil
}

// StartProxy listens on 127.0.0.1 until the test ends.
func StartProxy(t testing.TB, target string) *Proxy {
	t.Helper()
	p := &Proxy{host: FreeAddress(t)}
	p.PointAt(target)
	p.Open(t)
	t.Cleanup(p.Close)
	return p
}

// Open listens, on the same port as before Close.
func (p *Proxy) Open(t testing.TB) {
	t.Helper()
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", p.host)
	expect.NoError(t, err)
	p.listener = listener
	go func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			p.accepted.Add(1)
			go p.relay(t.Context(), client)
		}
	}()
}

func (p *Proxy) relay(ctx context.Context, client net.Conn) {
	defer client.Close()
	p.clients.Store(client, nil)
	defer p.clients.Delete(client)
	server, err := new(net.Dialer).DialContext(ctx, "tcp", *p.target.Load())
	if err != nil {
		return
	}
	go func() {
		defer server.Close()
		_, _ = io.Copy(server, io.TeeReader(client, &p.received))
	}()
	fault := p.fault.Load()
	if fault == nil {
		_, _ = io.Copy(client, server)
	} else if _, err := io.CopyN(client, server, fault.after); err == nil && fault.stall {
		<-ctx.Done()
	}
}

// CutAfter closes each new connection once the server has sent that many bytes on it.
func (p *Proxy) CutAfter(bytes int64) { p.fault.Store(&fault{after: bytes}) }

// StallAfter is like CutAfter, but leaves the connection open and silent.
func (p *Proxy) StallAfter(bytes int64) { p.fault.Store(&fault{after: bytes, stall: true}) }

// Heal undoes CutAfter and StallAfter.
func (p *Proxy) Heal() { p.fault.Store(nil) }

// BytesReceived counts what clients have sent so far.
func (p *Proxy) BytesReceived() int64 { return p.received.Load() }

// Host is the proxy's address and port.
func (p *Proxy) Host() string { return p.host }

// PointAt sends new connections to another server. With "" it closes them at once.
func (p *Proxy) PointAt(target string) { p.target.Store(&target) }

// Accepted counts the connections so far.
func (p *Proxy) Accepted() int { return int(p.accepted.Load()) }

// Close makes the host look down: it refuses connections, and ends the open ones.
func (p *Proxy) Close() {
	_ = p.listener.Close()
	for key := range p.clients.Range {
		if client, ok := key.(net.Conn); ok {
			_ = client.Close()
		}
	}
}
