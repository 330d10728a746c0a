package changelog_test

import (
	"sync"
	"testing"
	"time"

	"github.com/roster/roster/internal/changelog"
	"github.com/roster/roster/internal/rostertest"
)

// inOneTransaction holds the writer until the requests, of one write each, have queued in order.
func inOneTransaction(t *testing.T, log *changelog.Log, requests ...func()) {
	t.Helper()
	var running sync.WaitGroup
	defer running.Wait()
	held, release := make(chan struct{}), make(chan struct{})
	defer close(release)
	running.Go(func() {
		_ = log.Write(t.Context(), func(*changelog.Write) error {
			close(held)
			<-release
			return nil
		})
	})
	<-held
	for i, request := range requests {
		running.Go(request)
		for deadline := time.Now().Add(30 * time.Second); log.Queued() <= i; time.Sleep(time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatalf("request %d never reached the writer", i)
			}
		}
	}
}

func TestDeletionErasesTheAddressOfAChangeInTheSameTransaction(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *rostertest.Server, admin *rostertest.Client) {
		ada, bob := admin.NewUser("ada", "user"), admin.NewUser("bob", "user")
		var deletion *rostertest.Response
		inOneTransaction(t, srv.App.Changes,
			func() { ada.From("192.0.2.1").TryUpdate(ada.ID, rostertest.Vars{"alias": "leaving"}) },
			func() { bob.From("192.0.2.2").TryUpdate(bob.ID, rostertest.Vars{"alias": "staying"}) },
			func() { deletion = admin.TryDelete(ada.ID) },
		)
		deletion.Data()

		const addresses = `query($id: ID!) { auditLog(filter: {actorId: $id}) { nodes { action address } } }`
		admin.Must(addresses, rostertest.Vars{"id": ada.ID}).Want("auditLog.nodes", []rostertest.Vars{{"action": "user.update", "address": nil}})
		admin.Must(addresses, rostertest.Vars{"id": bob.ID}).Want("auditLog.nodes.address", []string{"192.0.2.2"})
	}, "--trusted-proxies=127.0.0.1")
}
