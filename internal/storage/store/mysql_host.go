package store

import (
	"context"
	"database/sql/driver"
	"errors"
	"fmt"
	"net"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/go-sql-driver/mysql"
)

// mysqlSession makes a connection behave the same whatever the server's defaults.
var mysqlSession = []string{
	"SET NAMES utf8mb4 COLLATE utf8mb4_bin, time_zone = '+00:00', autocommit = 1, " +
		"sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', innodb_lock_wait_timeout = 20",
	"SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED",
}

// galeraSession has each transaction, and each statement outside one, wait for
// what the cluster has committed. SHOW does not wait, so checks stay prompt.
const galeraSession = "SET SESSION wsrep_sync_wait = 7"

// mysqlHost is one address. A managed database moves it from server to server.
type mysqlHost struct {
	address   string
	timeout   time.Duration
	connector driver.Connector
	sockets   sockets
	// variables are the session variables that the location sets.
	variables map[string]string

	// readOnly describes the server that took the last connection.
	readOnly atomic.Bool
	// Connections of an earlier generation finish their work, and are then closed.
	generation atomic.Int64
}

func newMySQLHost(config *mysql.Config) (host *mysqlHost, err error) {
	host = &mysqlHost{address: config.Addr, timeout: config.Timeout, variables: config.Params}
	config.Params = nil
	config.DialFunc = host.sockets.dial
	host.connector, err = mysql.NewConnector(config)
	return host, err
}

// retireConnections returns the new generation.
func (h *mysqlHost) retireConnections() int64 { return h.generation.Add(1) }

// connect bounds the handshake and the set-up too: the driver bounds only the
// dial, which a frozen server's kernel still accepts.
func (h *mysqlHost) connect(ctx context.Context) (*mysqlConn, error) {
	ctx, cancel := context.WithTimeout(ctx, h.timeout)
	defer cancel()
	generation := h.generation.Load()
	opened, err := h.connector.Connect(ctx)
	if err != nil {
		return nil, explainTLS(err)
	}
	usable, ok := opened.(driverConn)
	if !ok {
		return nil, errors.Join(errors.New("the MySQL driver lacks a method that the store needs"), opened.Close())
	}
	conn := &mysqlConn{driverConn: usable, host: h, generation: generation}
	if err := conn.prepareSession(ctx); err != nil {
		_ = conn.Close()
		return nil, err
	}
	if h.readOnly.Swap(conn.state.readOnly) != conn.state.readOnly {
		// The others may lead to a server that the address no longer names.
		conn.generation = h.retireConnections()
	}
	return conn, nil
}

func (c *mysqlConn) prepareSession(ctx context.Context) (err error) {
	if err := c.setVariables(ctx, c.host.variables); err != nil {
		return err
	}
	for _, statement := range mysqlSession {
		if err := c.exec(ctx, statement); err != nil {
			return err
		}
	}
	if c.state, err = readState(ctx, c.query); err != nil {
		return err
	}
	if c.privileged, err = isPrivileged(ctx, c.query); err != nil {
		return err
	}
	if c.state.cluster == "" {
		return nil
	}
	return c.exec(ctx, galeraSession)
}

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
