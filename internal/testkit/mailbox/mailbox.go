// Package mailbox runs a real SMTP server on loopback and keeps what it receives.
package mailbox

import (
	"crypto/tls"
	"io"
	"log"
	"net"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/emersion/go-smtp"
)

// What Flags gives Roster as its login and its sender.
const (
	Username = "roster"
	Password = "mailbox-password"
	From     = "Roster <roster@example.com>"
)

const patience = 30 * time.Second

// Server is a mail server that lasts until its test ends.
type Server struct {
	t          testing.TB
	security   string
	mechanisms []string
	certified  net.IP
	caFile     string
	tls        *tls.Config
	address    *net.TCPAddr
	listener   *severingListener

	mutex    sync.Mutex
	refused  map[string]bool
	received []delivery
	taken    int
	arrival  chan struct{} // closed and replaced for each mail
}

type delivery struct{ to, raw string }

// Option changes what a server offers.
type Option func(*Server)

// Mechanisms sets the ways to log in, of which PLAIN and LOGIN work. With none,
// the server takes mail from anyone.
func Mechanisms(names ...string) Option { return func(s *Server) { s.mechanisms = names } }

// ImplicitTLS speaks TLS from the first byte.
func ImplicitTLS() Option { return func(s *Server) { s.security = "tls" } }

// Unencrypted offers no TLS.
func Unencrypted() Option { return func(s *Server) { s.security = "none" } }

// WrongCertificate shows a certificate from the trusted CA, but for another host.
func WrongCertificate() Option { return func(s *Server) { s.certified = net.IPv4(192, 0, 2, 1) } }

// Start runs a server that, by default, wants STARTTLS and then LOGIN.
func Start(t testing.TB, options ...Option) *Server {
	t.Helper()
	s := &Server{
		t: t, security: "starttls", mechanisms: []string{"LOGIN"},
		address: &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)},
		refused: map[string]bool{}, arrival: make(chan struct{}),
	}
	s.certified = s.address.IP
	for _, option := range options {
		option(s)
	}
	if s.security != "none" {
		s.tls, s.caFile = newCertificate(t, s.certified)
	}
	s.Restart()
	t.Cleanup(s.Stop)
	return s
}

// Flags returns the settings with which Roster sends its mail here.
func (s *Server) Flags() []string {
	flags := []string{
		"--smtp-host=" + s.address.IP.String(), "--smtp-port=" + strconv.Itoa(s.address.Port),
		"--smtp-security=" + s.security, "--mail-from=" + From,
	}
	if s.caFile != "" {
		flags = append(flags, "--smtp-ca-file="+s.caFile)
	}
	if len(s.mechanisms) > 0 {
		flags = append(flags, "--smtp-username="+Username, "--smtp-password="+Password)
	}
	return flags
}

// Stop closes the port and every connection. Mail and refusals are kept.
func (s *Server) Stop() {
	if s.listener != nil {
		_ = s.listener.Close()
		s.listener = nil
	}
}

// Restart listens again on the same port.
func (s *Server) Restart() {
	s.t.Helper()
	s.Stop()
	socket, err := net.ListenTCP("tcp", s.address)
	if err != nil {
		s.t.Fatalf("mailbox: %v", err)
	}
	s.address, s.listener = socket.Addr().(*net.TCPAddr), &severingListener{Listener: socket}

	server := smtp.NewServer(smtp.BackendFunc(func(*smtp.Conn) (smtp.Session, error) { return &session{server: s}, nil }))
	server.Domain = "mailbox.test"
	server.MaxLineLength = 1000
	server.EnableSMTPUTF8 = true
	server.AllowInsecureAuth = s.security == "none"
	server.TLSConfig = s.tls
	server.ErrorLog = log.New(io.Discard, "", 0)
	var listener net.Listener = s.listener
	if s.security == "tls" {
		listener = tls.NewListener(listener, s.tls)
	}
	go func() { _ = server.Serve(listener) }()
}

// Refuse answers 550 to mail for the address from now on.
func (s *Server) Refuse(address string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.refused[strings.ToLower(address)] = true
}

// Count returns how many mails have arrived, whether or not Next has returned them.
func (s *Server) Count() int {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return len(s.received)
}

// Next returns the oldest mail that it has not returned yet, and fails the test
// if none comes in 30 seconds.
func (s *Server) Next() Mail {
	s.t.Helper()
	deadline := time.After(patience)
	for {
		next, arrival := s.take()
		if next != nil {
			mail, err := decode(*next)
			if err != nil {
				s.t.Fatalf("mailbox: %v in:\n%s", err, next.raw)
			}
			return mail
		}
		select {
		case <-arrival:
		case <-deadline:
			s.t.Fatalf("mailbox: no mail came in %s", patience)
		}
	}
}

// take returns the next mail, or else a channel that closes when there is one.
func (s *Server) take() (*delivery, <-chan struct{}) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.taken == len(s.received) {
		return nil, s.arrival
	}
	s.taken++
	return &s.received[s.taken-1], nil
}

func (s *Server) refuses(address string) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.refused[strings.ToLower(address)]
}

func (s *Server) keep(mail delivery) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.received = append(s.received, mail)
	close(s.arrival)
	s.arrival = make(chan struct{})
}
