//go:build unix

package store_test

import (
	"bytes"
	"io"
	"net/http"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
)

const connections = 32

// BenchmarkSharedLookup asks for a user by id over HTTP, with and without shared
// statements in turn. It reports the processor time without, over that with.
// That time includes the clients' and leaves out MySQL's, which both lower the ratio.
func BenchmarkSharedLookup(b *testing.B) {
	for _, engine := range []string{testenv.SQLite, testenv.MySQL} {
		b.Run(engine, func(b *testing.B) {
			srv := rostertest.Start(b, testenv.NewDatabase(b, engine))
			admin := srv.Setup()
			id := admin.Create(rostertest.Vars{"username": "ada", "email": "ada@example.com"}).Str("id")
			body := `{"query": "{ user(id: \"` + id + `\") { id username email name active createdAt role { name } } }"}`
			transport := &http.Transport{MaxIdleConnsPerHost: connections}
			defer transport.CloseIdleConnections()

			ask := func() error {
				request, _ := http.NewRequestWithContext(b.Context(), http.MethodPost, srv.URL+"/graphql", strings.NewReader(body))
				request.Header.Set("Content-Type", "application/json")
				request.Header.Set("Authorization", "Bearer "+admin.Token)
				response, err := transport.RoundTrip(request)
				if err != nil {
					return err
				}
				defer response.Body.Close()
				answer, err := io.ReadAll(response.Body)
				if !bytes.Contains(answer, []byte("ada@example.com")) {
					b.Errorf("the answer was %s", answer)
				}
				return err
			}
			var shared, unshared float64
			for b.Loop() {
				srv.App.Store.ShareLookups(true)
				shared += processorTime(b, ask)
				srv.App.Store.ShareLookups(false)
				unshared += processorTime(b, ask)
			}
			b.ReportMetric(unshared/shared, "unshared/shared")
		})
	}
}

// processorTime is what this process uses while the connections make 1,000 requests.
func processorTime(b *testing.B, ask func() error) float64 {
	b.Helper()
	var before, after syscall.Rusage
	var requests errgroup.Group
	requests.SetLimit(connections)
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &before)
	for range 1000 {
		requests.Go(ask)
	}
	if err := requests.Wait(); err != nil {
		b.Fatal(err)
	}
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &after)
	return float64(after.Utime.Nano() + after.Stime.Nano() - before.Utime.Nano() - before.Stime.Nano())
}
