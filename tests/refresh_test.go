package tests

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const (
	pastTheGrace      = 12 * time.Second
	refreshAndKeep    = `mutation($token: String!) { refreshSession(refreshToken: $token, rotate: false) { refreshToken } }`
	countRefreshRows  = "SELECT COUNT(*) FROM refresh_tokens"
	refreshesOverflow = 15
)

func holding(srv *server, refreshToken string) *client {
	holder := srv.Anonymous()
	holder.RefreshToken = refreshToken
	return holder
}

// refreshInManyTabs refreshes in parallel, and returns the one token that every tab must get.
func refreshInManyTabs(t *testing.T, caller *client, nodes ...*server) string {
	t.Helper()
	tabs := make([]string, 8)
	rostertest.AtOnce(len(tabs), func(i int) *rostertest.Response {
		response := caller.On(nodes[i%len(nodes)]).TryRefresh()
		tabs[i] = response.Str("data.refreshSession.refreshToken")
		return response
	})
	equal(t, "the tabs' tokens", models.SortedSet(tabs), tabs[:1])
	return tabs[0]
}

func TestLostRefreshIsRetriedAtAnyLaterTime(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		// The last two waits together outlast the token's own 30 days.
		for _, wait := range []time.Duration{0, pastTheGrace, time.Hour, 29 * 24 * time.Hour, 29 * 24 * time.Hour} {
			srv.Advance(wait)
			check(t, srv.App.Sweep(t.Context()))
			refreshed(srv, admin).TryMe().Data()
		}
		srv.Advance(pastTheGrace)
		arrived := refreshed(srv, admin)
		srv.Advance(time.Hour)
		refreshed(srv, arrived).TryMe().Data()
	})
}

func TestReplacedRefreshTokenEndsTheSession(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, _ *client) {
		for _, retries := range []int{1, refreshesOverflow} {
			srv.Run(fmt.Sprint(retries, " retries"), func(*testing.T) {
				first := srv.Login("admin")
				replaced := refreshed(srv, first)
				var latest *client
				for range retries {
					srv.Advance(pastTheGrace)
					latest = refreshed(srv, first)
				}
				// It has no grace.
				replaced.TryRefresh().FailsWith(models.ErrRefreshTokenReused)
				latest.TryMe().FailsWith(models.ErrSessionEnded)
			})
		}
	})
}

func TestParallelRetriesShareOneNewToken(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		nodes := []*server{srv, rostertest.Start(t, srv.DB)}
		lost := refreshed(srv, admin)
		for _, node := range nodes {
			node.Advance(pastTheGrace)
		}
		shared := refreshInManyTabs(t, admin, nodes...)
		omits(t, shared, lost.RefreshToken)
		refreshed(srv, holding(srv, shared)).TryMe().Data()
	})
}

func TestRetryRacingTheSuccessorNeverForksTheSession(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, _ *client) {
		for range 5 {
			first := srv.Login("admin")
			holders := []*client{first, refreshed(srv, first)}
			srv.Advance(pastTheGrace)
			outcomes := rostertest.AtOnce(2, func(i int) *rostertest.Response { return holders[i].TryRefresh() })
			equal(t, "replays found", outcomes[models.ErrRefreshTokenReused.Reason], 1)
			first.TryMe().FailsWith(models.ErrSessionEnded)
		}
	})
}

func TestRefreshWithoutRotationIsNoLostAnswer(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		successor := refreshed(srv, admin)
		srv.Advance(pastTheGrace)
		srv.Anonymous().Must(refreshAndKeep, vars{"token": successor.RefreshToken}).Want("refreshSession.refreshToken", successor.RefreshToken)
		admin.TryRefresh().FailsWith(models.ErrRefreshTokenReused)

		keeper := srv.Login("admin")
		thief := refreshed(srv, keeper)
		srv.Advance(pastTheGrace)
		srv.Anonymous().Try(refreshAndKeep, vars{"token": keeper.RefreshToken}).FailsWith(models.ErrRefreshTokenReused)
		thief.TryMe().FailsWith(models.ErrSessionEnded)
	})
}

func TestRefreshRowsAreBoundedAndAnyReplayIsStillFound(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		latest := admin
		for range refreshesOverflow {
			latest = refreshed(srv, latest)
		}
		equal(t, "rows", srv.DB.Query(t, countRefreshRows), names{"11"})

		// A session's id is no secret, so naming it must not be enough to end it.
		withoutMAC := admin.RefreshToken[:strings.LastIndex(admin.RefreshToken, "_")]
		for _, forged := range []string{withoutMAC, withoutMAC + "_", withoutMAC + "_" + strings.Repeat("0", 32), admin.RefreshToken + "0"} {
			srv.Run(strings.TrimPrefix(forged, withoutMAC), func(*testing.T) {
				holding(srv, forged).TryRefresh().FailsWith(models.ErrInvalidToken)
			})
		}
		latest.TryMe().Data()
		admin.TryRefresh().FailsWith(models.ErrRefreshTokenReused)
		latest.TryMe().FailsWith(models.ErrSessionEnded)
	})
}

// bareChain stores a session that the first release has refreshed once, a minute
// ago, and returns the holders of its used and its unused token.
func bareChain(t *testing.T, srv *server, userID string) (used, unused *client) {
	t.Helper()
	keyring, usedAt := srv.App.SignIn.Keyring, models.StoredTime(srv.Now().Add(-time.Minute))
	session := &models.Session{ID: models.NewID(), UserID: userID, CreatedAt: usedAt, RefreshedAt: usedAt, ExpiresAt: usedAt.Add(models.RefreshTokenLife)}
	first := "roster_rt_" + secret.Random()
	second := "roster_rt_" + keyring.Hash("next refresh token", first)
	check(t, srv.App.Store.Transact(t.Context(), func(tx store.Tx) error {
		if err := tx.AddSession(session); err != nil {
			return err
		}
		for token, at := range map[string]*time.Time{first: &usedAt, second: nil} {
			row := &store.RefreshToken{Hash: keyring.Hash("refresh token", token), SessionID: session.ID, UsedAt: at, ExpiresAt: session.ExpiresAt}
			if err := tx.AddRefreshToken(row); err != nil {
				return err
			}
		}
		return nil
	}))
	return holding(srv, first), holding(srv, second)
}

func TestRefreshTokensOfTheFirstReleaseFollowTheSameRules(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		for _, lost := range []bool{true, false} {
			srv.Run(fmt.Sprint("lost ", lost), func(t *testing.T) {
				stale, latest := bareChain(t, srv, admin.ID)
				if lost {
					stale, latest = latest, stale
				}
				for range refreshesOverflow {
					latest = refreshed(srv, latest)
				}
				stale.TryRefresh().FailsWith(models.ErrRefreshTokenReused)
				latest.TryMe().FailsWith(models.ErrSessionEnded)
			})
		}
	})
}
