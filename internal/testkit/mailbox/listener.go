package mailbox

import (
	"net"
	"sync"
)

// severingListener closes its connections when it is closed, as a crash would.
// go-smtp's own Close races with a STARTTLS in progress.
type severingListener struct {
	net.Listener

	mutex  sync.Mutex
	conns  []net.Conn
	closed bool
}

func (l *severingListener) Accept() (net.Conn, error) {
	conn, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if l.closed {
		_ = conn.Close()
		return nil, net.ErrClosed
	}
	l.conns = append(l.conns, conn)
	return conn, nil
}

func (l *severingListener) Close() error {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.closed = true
	for _, conn := range l.conns {
		_ = conn.Close()
	}
	return l.Listener.Close()
}
