package ldap

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/url"
	"time"

	goldap "github.com/go-ldap/ldap/v3"

	"github.com/roster/roster/internal/config"
)

// server is how the directory is reached.
type server struct {
	address         string
	ldaps, startTLS bool
	tls             *tls.Config
	timeout         time.Duration
}

func newServer(settings config.LDAP) (server, error) {
	parsed, err := url.Parse(settings.URL)
	if err != nil {
		return server{}, errors.New("ROSTER_LDAP_URL is not a URL")
	}
	roots, err := config.ReadRoots(settings.CAFile)
	if err != nil {
		return server{}, fmt.Errorf("read ROSTER_LDAP_CA_FILE: %w", err)
	}
	ldaps, usualPort := parsed.Scheme == "ldaps", goldap.DefaultLdapPort
	if ldaps {
		usualPort = goldap.DefaultLdapsPort
	}
	return server{
		address:  net.JoinHostPort(parsed.Hostname(), cmp.Or(parsed.Port(), usualPort)),
		ldaps:    ldaps,
		startTLS: settings.StartTLS.On,
		tls:      &tls.Config{ServerName: parsed.Hostname(), RootCAs: roots, MinVersion: tls.VersionTLS12},
		timeout:  settings.Timeout,
	}, nil
}

// connection enforces time limits on the socket, because go-ldap's binds and
// searches take no context and its time-out leaves out the StartTLS handshake.
type connection struct {
	ldap    *goldap.Conn
	socket  net.Conn
	timeout time.Duration
	unwatch func() bool
}

func (s server) connect(ctx context.Context) (*connection, error) {
	socket, err := s.dial(ctx)
	if err != nil {
		return nil, fmt.Errorf("connect to %s: %w", s.address, err)
	}
	conn := &connection{
		ldap:    goldap.NewConn(socket, s.ldaps),
		socket:  socket,
		timeout: s.timeout,
		unwatch: context.AfterFunc(ctx, func() { _ = socket.Close() }),
	}
	conn.ldap.Start()
	if s.startTLS {
		conn.renewDeadline()
		if err := conn.ldap.StartTLS(s.tls); err != nil {
			conn.close()
			return nil, fmt.Errorf("start TLS with %s: %w", s.address, err)
		}
	}
	return conn, nil
}

func (s server) dial(ctx context.Context) (net.Conn, error) {
	dialer := &net.Dialer{Timeout: s.timeout}
	if s.ldaps {
		return (&tls.Dialer{NetDialer: dialer, Config: s.tls}).DialContext(ctx, "tcp", s.address)
	}
	return dialer.DialContext(ctx, "tcp", s.address)
}

func (c *connection) close() {
	c.unwatch()
	_ = c.ldap.Close()
}

// renewDeadline fails only on a closed socket, which the next request reports.
func (c *connection) renewDeadline() { _ = c.socket.SetDeadline(time.Now().Add(c.timeout)) }

func (c *connection) bind(dn, password string) error {
	c.renewDeadline()
	if err := c.ldap.Bind(dn, password); err != nil {
		return fmt.Errorf("bind as %s: %w", dn, err)
	}
	return nil
}
