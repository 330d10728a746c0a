package changelog_test

import (
	"context"
	"errors"
	"sync"
	"testing"
	"time"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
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
		// Over HTTP a request counts against a rate first, which would wait for the held writer.
		as := func(caller *rostertest.Client, address string) context.Context {
			actor, err := srv.App.Bearer.Authenticate(t.Context(), caller.Token)
			if err != nil {
				t.Fatal(err)
			}
			return models.WithClient(models.WithActor(t.Context(), actor), models.Client{Address: address})
		}
		asAda, asBob, asAdmin := as(ada, "192.0.2.1"), as(bob, "192.0.2.2"), as(admin, "192.0.2.3")
		patch := models.UserPatch{Alias: graphql.OmittableOf(new("changed"))}
		var errs [3]error
		inOneTransaction(t, srv.App.Changes,
			func() { _, errs[0] = srv.App.Users.Update(asAda, users.Edit{UserID: ada.ID}, patch) },
			func() { _, errs[1] = srv.App.Users.Update(asBob, users.Edit{UserID: bob.ID}, patch) },
			func() { _, errs[2] = srv.App.Deletion.Delete(asAdmin, ada.ID, nil, false) },
		)
		if err := errors.Join(errs[:]...); err != nil {
			t.Fatal(err)
		}

		const addresses = `query($id: ID!) { auditLog(filter: {actorId: $id}) { nodes { action address } } }`
		admin.Must(addresses, rostertest.Vars{"id": ada.ID}).Want("auditLog.nodes", []rostertest.Vars{{"action": "user.update", "address": nil}})
		admin.Must(addresses, rostertest.Vars{"id": bob.ID}).Want("auditLog.nodes.address", []string{"192.0.2.2"})
	})
}
