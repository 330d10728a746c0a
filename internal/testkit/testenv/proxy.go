package testenv

import (
	"context"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"testing"
)

// Proxy stands for a DNS name: new connections go to the server that it names
// at the time, and open ones stay where they are.
type Proxy struct {
	listener net.Listener
	target   atomic.Pointer[string]
	accepted atomic.Int64
	clients  sync.Map
}

// StartProxy listens on 127.0.0.1 until the test ends.
func StartProxy(t testing.TB, target string) *Proxy {
	t.Helper()
	port, err := lastingPort()
	if err != nil {
		t.Fatal(err)
	}
	listener, err := new(net.ListenConfig).Listen(t.Context(), "tcp", loopback(port))
	if err != nil {
		t.Fatal(err)
	}
	p := &Proxy{listener: listener}
	p.PointAt(target)
	t.Cleanup(p.Close)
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
	return p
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
		_, _ = io.Copy(server, client)
	}()
	_, _ = io.Copy(client, server)
}

// Host is the proxy's address and port.
func (p *Proxy) Host() string { return p.listener.Addr().String() }

// PointAt sends new connections to another server.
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
