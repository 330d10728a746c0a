package slapd

import (
	"context"
	"io"
	"net"
	"sync"
	"sync/atomic"
	"testing"
)

// CutAfter closes each new connection once slapd has sent that many bytes on it.
// TLS and a bind take under 4,000, and a user about 200.
func (s *Server) CutAfter(bytes int64) { s.proxy.fault.Store(&fault{after: bytes}) }

// StallAfter is like CutAfter, but leaves the connection open and silent.
func (s *Server) StallAfter(bytes int64) { s.proxy.fault.Store(&fault{after: bytes, stall: true}) }

// Heal undoes CutAfter and StallAfter.
func (s *Server) Heal() { s.proxy.fault.Store(nil) }

// Connections counts those made to URL and TLSURL so far.
func (s *Server) Connections() int64 { return s.proxy.connections.Load() }

// BytesReceived counts what clients have sent on them.
func (s *Server) BytesReceived() int64 { return s.proxy.received.Load() }

type fault struct {
	after int64
	stall bool
}

// proxy stands between clients and slapd. It keeps its ports while slapd is
// down, so that no other process can take them.
type proxy struct {
	backends    atomic.Pointer[map[string]string]
	fault       atomic.Pointer[fault]
	connections atomic.Int64
	received    byteCounter
}

type byteCounter struct{ atomic.Int64 }

func (c *byteCounter) Write(data []byte) (int, error) {
	c.Add(int64(len(data)))
	return len(data), nil
}

// route sets slapd's address for each scheme.
func (p *proxy) route(addresses map[string]string) { p.backends.Store(&addresses) }

func (p *proxy) listen(t testing.TB, scheme string) (url string) {
	t.Helper()
	p.route(nil)
	ctx, cancel := context.WithCancel(context.Background())
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		cancel()
		t.Fatalf("listen for %s: %v", scheme, err)
	}
	var running sync.WaitGroup
	t.Cleanup(func() {
		cancel()
		_ = listener.Close()
		running.Wait()
	})
	running.Go(func() {
		for {
			client, err := listener.Accept()
			if err != nil {
				return
			}
			p.connections.Add(1)
			running.Go(func() { p.relay(ctx, client, scheme) })
		}
	})
	return scheme + "://" + listener.Addr().String()
}

func (p *proxy) relay(ctx context.Context, client net.Conn, scheme string) {
	defer client.Close()
	address, up := (*p.backends.Load())[scheme]
	if !up {
		return
	}
	backend, err := new(net.Dialer).DialContext(ctx, "tcp", address)
	if err != nil {
		return
	}
	ctx, hangUp := context.WithCancel(ctx)
	defer hangUp()
	context.AfterFunc(ctx, func() { _ = backend.Close() })
	go func() {
		defer hangUp()
		_, _ = io.Copy(backend, io.TeeReader(client, &p.received))
	}()

	fault := p.fault.Load()
	if fault == nil {
		_, _ = io.Copy(client, backend)
		return
	}
	if _, err := io.CopyN(client, backend, fault.after); err == nil && fault.stall {
		<-ctx.Done()
	}
}
