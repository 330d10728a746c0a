// Package rostertest runs the real server on a real database, for tests that
// drive it over HTTP.
package rostertest

import (
	"context"
	"log/slog"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/roster/roster/internal/app"
	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/testkit/expect"
	"github.com/roster/roster/internal/testkit/testenv"
)

// Password is that of every user whom the harness makes.
const Password = "Correct-Horse-7"

var serverURL = regexp.MustCompile(`(https?://\S+)/playground`)

// Server is one running node.
type Server struct {
	URL string
	App *app.App
	DB  testenv.Database
	// Greeting is what it printed when it started.
	Greeting string

	t      testing.TB
	log    *Output
	offset atomic.Int64
	stop   func()
	// succeeded holds the REST operations that have.
	succeeded sync.Map
}

// Output collects what is written to it from any goroutine.
type Output struct {
	mu   sync.Mutex
	text strings.Builder
}

func (o *Output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *Output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}

type greeter chan string

func (g greeter) Write(p []byte) (int, error) {
	g <- string(p)
	return len(p), nil
}

// Flags are the flags for a quick node on the database, followed by the given ones.
func Flags(db testenv.Database, flags ...string) []string {
	return slices.Concat([]string{"--listen=127.0.0.1:0", "--bcrypt-cost=4", "--database=" + db.URL, "--data-dir=" + db.DataDir}, flags)
}

// Start runs a node until the test ends. Several may share a database.
func Start(t testing.TB, db testenv.Database, flags ...string) *Server {
	t.Helper()
	s, err := TryStart(t, db, flags...)
	expect.NoError(t, err)
	return s
}

// Empty starts a node on a new SQLite database, which has no users yet.
func Empty(t testing.TB, flags ...string) *Server {
	t.Helper()
	return Start(t, testenv.NewDatabase(t, testenv.SQLite), flags...)
}

// TryStart is Start for a node that may refuse to start.
func TryStart(t testing.TB, db testenv.Database, flags ...string) (*Server, error) {
	t.Helper()
	settings, err := config.Parse(Flags(db, flags...)...)
	if err != nil {
		return nil, err
	}
	s := &Server{t: t, DB: db, log: &Output{}}
	if s.App, err = app.Open(t.Context(), settings, slog.New(slog.NewTextHandler(s.log, nil)), s.Now); err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(context.Background())
	greeting, ended := make(greeter, 1), make(chan error, 1)
	go func() { ended <- s.App.Serve(ctx, greeting) }()
	select {
	case err := <-ended:
		cancel()
		_ = s.App.Close()
		return nil, err
	case s.Greeting = <-greeting:
	}
	s.URL = serverURL.FindStringSubmatch(s.Greeting)[1]
	s.stop = sync.OnceFunc(func() {
		cancel()
		expect.Equal(t, "the error of the shutdown", <-ended, nil)
		expect.Equal(t, "the error of closing the database", s.App.Close(), nil)
		s.reportErrors()
	})
	t.Cleanup(s.stop)
	return s, nil
}

// StartBinary runs the command of a built server until the test ends. Its node
// has a URL and callers, but no App, log or clock.
func StartBinary(t testing.TB, cmd *exec.Cmd) *Server {
	t.Helper()
	var greeting Output
	cmd.Stdout = &greeting
	process, err := testenv.Launch(cmd, func() bool { return serverURL.MatchString(greeting.String()) })
	expect.NoError(t, err)
	t.Cleanup(process.Kill)
	return &Server{t: t, URL: serverURL.FindStringSubmatch(greeting.String())[1]}
}

// reportErrors shows a failed test what the server logged as errors.
func (s *Server) reportErrors() {
	for line := range strings.Lines(s.Log()) {
		if s.t.Failed() && strings.Contains(line, "level=ERROR") {
			s.t.Log(line)
		}
	}
}

// Stop shuts the node down.
func (s *Server) Stop() { s.stop() }

// Log is all that the node has logged.
func (s *Server) Log() string { return s.log.String() }

// Now is the node's time, deliberately in a zone that is not UTC.
func (s *Server) Now() time.Time {
	return time.Now().Add(time.Duration(s.offset.Load())).In(time.FixedZone("", -7*3600))
}

// Advance moves the node's clock.
func (s *Server) Advance(by time.Duration) { s.offset.Add(int64(by)) }

// Run runs a row of a table as a subtest, to which the node's callers report meanwhile.
func (s *Server) Run(name string, row func(t *testing.T)) {
	parent := s.t.(*testing.T)
	defer func() { s.t = parent }()
	parent.Run(name, func(t *testing.T) {
		s.t = t
		row(t)
	})
}

// Each runs a test in parallel on a new node of each engine, with its first admin.
func Each(t *testing.T, test func(t *testing.T, srv *Server, admin *Client), flags ...string) {
	t.Helper()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		srv := Start(t, db, flags...)
		test(t, srv, srv.Setup())
	})
}

// One starts a node on SQLite with its first admin, for a test in which storage
// plays no part.
func One(t *testing.T, flags ...string) (*Server, *Client) {
	t.Helper()
	t.Parallel()
	srv := Empty(t, flags...)
	return srv, srv.Setup()
}
