package store

import (
	"context"
	"fmt"
	"net"
	"sync"
	"syscall"
)

// sockets holds the open sockets to one host. Closing them ends the statements
// that wait on a silent host, long before their contexts would.
type sockets struct{ open sync.Map }

// systemConn keeps the method by which the driver notices a dead idle connection.
type systemConn interface {
	net.Conn
	syscall.Conn
}

type socket struct {
	systemConn
	owner *sockets
}

func (s *sockets) dial(ctx context.Context, network, address string) (net.Conn, error) {
	conn, err := new(net.Dialer).DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	system, ok := conn.(systemConn)
	if !ok {
		_ = conn.Close()
		return nil, fmt.Errorf("cannot use the network %q", network)
	}
	opened := &socket{system, s}
	s.open.Store(opened, nil)
	return opened, nil
}

func (s *socket) Close() error {
	if _, open := s.owner.open.LoadAndDelete(s); !open {
		return nil
	}
	return s.systemConn.Close()
}

// closeAll fails the statements that are running, and has the pools discard the rest.
func (s *sockets) closeAll() {
	for key := range s.open.Range {
		if open, ok := key.(*socket); ok {
			_ = open.Close()
		}
	}
}
