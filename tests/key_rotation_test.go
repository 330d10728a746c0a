package tests

import (
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
)

const (
	jwksPath  = "/.well-known/jwks.json"
	rotateKey = `mutation { rotateSigningKey }`
)

func publishedKeys(srv *server) []string {
	return srv.Anonymous().Do("GET", jwksPath, nil).Is(200).Strs("keys.kid")
}

func TestEachNewKeyIsPublishedTwentyMinutesBeforeItSigns(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		equal(t, "Cache-Control", srv.Anonymous().Do("GET", jwksPath, nil).Header.Get("Cache-Control"), "public, max-age=300")
		admin.Must(rotateKey)
		srv.Advance(10 * time.Minute)
		admin.Must(rotateKey)
		newestFirst := publishedKeys(srv)
		if len(newestFirst) != 3 {
			t.Fatalf("published keys: %v", newestFirst)
		}
		for _, step := range []struct {
			wait time.Duration
			key  int
		}{{0, 2}, {9 * time.Minute, 2}, {time.Minute, 1}, {9 * time.Minute, 1}, {time.Minute, 0}} {
			srv.Advance(step.wait)
			equal(t, "the key that signs", unverified(t, srv.Login("admin").Token).Header["kid"], any(newestFirst[step.key]))
		}
	})
}

func TestRetiredKeyOutlivesItsLastToken(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Must(rotateKey)
		newestFirst := publishedKeys(srv)
		srv.Advance(19 * time.Minute)
		last := srv.Anonymous().Do("POST", "/login", vars{"username": "admin", "pass": goodPassword}).Str("access_token")
		equal(t, "the key that signs", unverified(t, last).Header["kid"], any(newestFirst[1]))

		srv.Advance(24*time.Hour - time.Minute)
		check(t, srv.App.Sweep(t.Context()))
		equal(t, "published keys", publishedKeys(srv), newestFirst)
		srv.As(last).TryMe().Data()

		srv.Advance(62 * time.Minute)
		equal(t, "published keys", publishedKeys(srv), newestFirst[:1])
	})
}
