package tests

import (
	"testing"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func addSessions(t *testing.T, srv *server, userID string, count int) {
	t.Helper()
	now := models.StoredTime(srv.Now())
	check(t, srv.App.Store.Transact(t.Context(), func(tx store.Tx) error {
		for range count {
			session := &models.Session{ID: models.NewID(), UserID: userID, CreatedAt: now, RefreshedAt: now, ExpiresAt: now.Add(time.Hour)}
			if err := tx.AddSession(session); err != nil {
				return err
			}
		}
		return nil
	}))
}

func TestSignInPastTheLimitEndsTheIdlestSessions(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		const count = `{ me { sessions(first: 1) { totalCount } } }`
		other := rostertest.Start(t, srv.DB)
		busy, idle := admin.NewUser("ada", "user"), srv.Login("ada")
		addSessions(t, srv, busy.ID, 997)
		busy = refreshed(srv, busy)
		srv.Login("ada").Must(count).Want("me.sessions.totalCount", 1000)
		idle.On(other).TryMe().Data()

		outcomes := rostertest.AtOnce(5, func(int) *rostertest.Response { return srv.Anonymous().TryLogin("ada", goodPassword) })
		equal(t, "outcomes", outcomes, map[string]int{"": 5})
		busy.Must(count).Want("me.sessions.totalCount", 905)
		idle.On(other).TryMe().FailsWith(models.ErrSessionEnded)
		admin.TryMe().Data()
	})
}

func TestSweepRemovesExpiredAPIKeys(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		brief, _ := admin.NewKey(vars{"name": "brief", "expiresAt": srv.Now().Add(time.Minute)})
		brief.NewKey(vars{"name": "its child"})
		admin.NewKey(vars{"name": "later", "expiresAt": srv.Now().Add(time.Hour)})
		admin.NewKey(vars{"name": "lasting"})
		srv.Advance(2 * time.Minute)
		check(t, srv.App.Sweep(t.Context()))
		admin.Must(`{ me { apiKeys { name } } }`).Want("me.apiKeys.name", names{"later", "lasting"})
	})
}
