package tests

import (
	"bufio"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

// eventually waits for something that another goroutine or process brings about.
func eventually(t testing.TB, what string, done func() bool) {
	t.Helper()
	for deadline := time.Now().Add(30 * time.Second); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func TestHealthNeedsNoDatabaseButReadinessDoes(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Get("/readyz").Is(200)
		srv.DB.Exec(t, "ALTER TABLE change_head RENAME TO hidden")
		admin.Get("/healthz").Is(200)
		admin.Get("/readyz").Is(503)
		admin.TryMe().Want("data", nil)
		srv.DB.Exec(t, "ALTER TABLE hidden RENAME TO change_head")
		admin.Get("/readyz").Is(200)
	})
}

func TestMetricsAreNotPublic(t *testing.T) {
	srv, admin := rostertest.One(t, "--metrics-token=scraper")
	srv.Anonymous().TryLogin("admin", "wrong")
	admin.Get("/api/v1/users/" + admin.ID).Is(200)
	srv.Anonymous().Get("/metrics").Is(401)
	srv.As("guess").Get("/metrics").Is(401)
	admin.NewUser("ada", "manager").Get("/metrics").Is(403)
	admin.Get("/metrics").Is(200)
	text := srv.As("scraper").Get("/metrics").Is(200).Text
	contains(t, text, `roster_sign_ins_total{outcome="invalid_credentials"} 1`, `roster_http_requests_total{route="dagu /api/v1/users/{id}",status="200"} 1`)
	omits(t, text, admin.ID)
	rostertest.Start(t, srv.DB, "--metrics-public=on").Anonymous().Get("/metrics").Is(200)
}

func TestEachRequestIsLoggedUnderItsID(t *testing.T) {
	srv, admin := rostertest.One(t, behindProxy)
	equal(t, "id from the proxy", admin.With("X-Request-Id", "trace-1").TryMe().Header.Get("X-Request-Id"), "trace-1")
	id := admin.With("X-Request-Id", "not an id").From("192.0.2.7").TryMe().Header.Get("X-Request-Id")
	srv.Stop()
	contains(t, srv.Log(), "request_id="+id+" method=POST route=/graphql status=200", "address=192.0.2.7")
	omits(t, srv.Log(), "not an id")
}

func TestCORSAllowsOnlyListedOrigins(t *testing.T) {
	srv, _ := rostertest.One(t, "--cors-origins=https://app.example/")
	preflight := srv.Anonymous().With("Access-Control-Request-Method", "POST").With("Access-Control-Request-Headers", "authorization,content-type")
	for origin, want := range map[string]string{"https://app.example": "https://app.example", "https://other.example": ""} {
		srv.Run(origin, func(t *testing.T) {
			equal(t, "allowed origin", preflight.With("Origin", origin).Do("OPTIONS", "/graphql", nil).Header.Get("Access-Control-Allow-Origin"), want)
		})
	}
}

func TestServesTLS(t *testing.T) {
	t.Parallel()
	files := testenv.WriteCertificates(t, t.TempDir(), "127.0.0.1")
	srv := rostertest.Empty(t, "--tls-cert="+files.Server, "--tls-key="+files.Key)

	roots := x509.NewCertPool()
	roots.AppendCertsFromPEM([]byte(readFile(t, files.CA)))
	request := srv.Anonymous().Request("GET", "/readyz", nil)
	response, err := (&http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}, DisableKeepAlives: true}).RoundTrip(request)
	check(t, err)
	defer response.Body.Close()
	equal(t, "answered over TLS", response.StatusCode == http.StatusOK && response.TLS != nil, true)
}

func TestShutdownLetsARunningRequestFinish(t *testing.T) {
	srv, _ := rostertest.One(t)
	const body = `{"query": "{ setupRequired }"}`
	conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", strings.TrimPrefix(srv.URL, "http://"))
	check(t, err)
	defer conn.Close()
	fmt.Fprintf(conn, "POST /graphql HTTP/1.1\r\nHost: x\r\nContent-Type: application/json\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", len(body))
	answer := bufio.NewReader(conn)
	line, err := answer.ReadString('\n')
	check(t, err)
	contains(t, line, "100 Continue")

	go srv.Stop()
	eventually(t, "the shutdown to begin", func() bool { return strings.Contains(srv.Log(), "shutting down") })
	fmt.Fprint(conn, body)
	rest, err := io.ReadAll(answer)
	check(t, err)
	contains(t, string(rest), `{"data":{"setupRequired":false}}`)
}

func TestSlowOperationTimesOut(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		hurried := admin.On(rostertest.Start(t, srv.DB, "--request-timeout=200ms"))
		blocker := holdWrites(t, srv)
		hurried.TryUpdate(admin.ID, vars{"alias": "late"}).Want("errors.0.extensions.code", "UNAVAILABLE")
		check(t, blocker.Rollback())
		admin.User(admin.ID).Want("alias", nil)
	})
}
