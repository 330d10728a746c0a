package tests

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"encoding/base64"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

// verifyWithJWKS checks a token as another service would.
func verifyWithJWKS(srv *server, token string) (*jwt.Token, error) {
	return jwt.Parse(token, func(parsed *jwt.Token) (any, error) {
		for _, key := range srv.Anonymous().Get(jwksPath).Is(200).List("keys") {
			if key.Str("kid") == parsed.Header["kid"] {
				x, _ := base64.RawURLEncoding.DecodeString(key.Str("x"))
				y, _ := base64.RawURLEncoding.DecodeString(key.Str("y"))
				return ecdsa.ParseUncompressedPublicKey(elliptic.P256(), slices.Concat([]byte{4}, x, y))
			}
		}
		return nil, errors.New("the key is not published")
	}, jwt.WithValidMethods([]string{"ES256"}), jwt.WithIssuer("roster"), jwt.WithExpirationRequired())
}

func TestTokensVerifyThroughJWKSAcrossRotation(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		other := rostertest.Start(t, srv.DB)
		before, err := verifyWithJWKS(other, admin.Token)
		check(t, err)
		subject, _ := before.Claims.GetSubject()
		equal(t, "subject", subject, admin.ID)

		admin.Must(rotateKey)
		other.Advance(20 * time.Minute)
		after, err := verifyWithJWKS(srv, other.Login("admin").Token)
		check(t, err)
		equal(t, "the other node signs with a new key", after.Header["kid"] != before.Header["kid"], true)
		_, err = verifyWithJWKS(other, admin.Token)
		check(t, err)
		admin.On(other).TryMe().Data()

		other.Advance(26 * time.Hour)
		other.Anonymous().Get(jwksPath).Want("keys.kid", []any{after.Header["kid"]}).Absent("keys.0.d")
	})
}

func TestAlteredTokensAreRefused(t *testing.T) {
	srv, admin := rostertest.One(t)
	own, theirs := strings.Split(admin.NewUser("ada", "user").Token, "."), strings.Split(admin.Token, ".")
	unsigned := base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"none"}`))
	srv.As("garbage").TryMe().FailsWith(models.ErrInvalidToken)
	srv.As(own[0] + "." + theirs[1] + "." + own[2]).TryMe().FailsWith(models.ErrInvalidToken)
	srv.As(unsigned + "." + theirs[1] + ".").TryMe().FailsWith(models.ErrInvalidToken)
	srv.As(admin.RefreshToken).TryMe().FailsWith(models.ErrInvalidToken)
	srv.As("garbage").TryLogin("admin", goodPassword).Data()
	srv.Anonymous().With("Authorization", "bEARER  "+admin.Token).TryMe().Data()
}

func TestTokensExpire(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		srv.Advance(59 * time.Minute)
		admin.TryMe().Data()
		srv.Advance(2 * time.Minute)
		admin.TryMe().FailsWith(models.ErrExpiredToken)
		for range 2 {
			srv.Advance(29 * 24 * time.Hour)
			admin = refreshed(srv, admin)
			admin.TryMe().Data()
		}
		srv.Advance(30*24*time.Hour + time.Second)
		admin.TryRefresh().FailsWith(models.ErrExpiredToken)
	})
}

func TestReplayedRefreshTokenEndsTheSessionAfterTheGrace(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		bystander := srv.Login("admin")
		shared := refreshInManyTabs(t, admin, srv)
		omits(t, shared, admin.RefreshToken)

		srv.Advance(11 * time.Second)
		latest := refreshed(srv, holding(srv, shared))
		latest.TryMe().Data()
		admin.TryRefresh().FailsWith(models.ErrRefreshTokenReused)
		latest.TryMe().FailsWith(models.ErrSessionEnded)
		latest.TryRefresh().FailsWith(models.ErrInvalidToken)
		bystander.TryMe().Data()
	})
}

func TestRevocationHoldsOnAnotherNodesNextRequest(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		for name, revoke := range map[string]func(user *client){
			"logout": func(user *client) { user.Must(`mutation { logout }`) },
			"reset": func(user *client) {
				admin.TryReset(user.ID, "new password").Data().Want("resetPassword.sessionsEnded", 1)
			},
			"delete":  func(user *client) { admin.TryDelete(user.ID).Data() },
			"disable": func(user *client) { admin.Update(user.ID, vars{"active": false}) },
			"disable-enable": func(user *client) {
				admin.Update(user.ID, vars{"active": false})
				admin.Update(user.ID, vars{"active": true})
			},
		} {
			srv.Run(name, func(t *testing.T) {
				user, other := admin.NewUser(name, "user"), rostertest.Start(t, srv.DB)
				user.On(other).TryMe().Data()
				revoke(user)
				user.On(other).TryMe().FailsWith(models.ErrSessionEnded)
				user.On(other).TryRefresh().FailsWith(models.ErrInvalidToken)
			})
		}

		demoted := admin.NewUser("demoted", "admin").On(rostertest.Start(t, srv.DB))
		demoted.Must(listUsers)
		admin.Update(demoted.ID, vars{"role": "user"})
		demoted.Try(listUsers).Lacks(models.PermUserView)
	})
}

func TestSignInRacingAResetLeavesNoSession(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		rostertest.AtOnce(9, func(i int) *rostertest.Response {
			if i == 4 {
				return admin.TryReset(ada.ID, "new password")
			}
			return srv.Anonymous().TryLogin("ada", goodPassword)
		})
		equal(t, "sessions", srv.DB.Query(t, "SELECT id FROM sessions WHERE user_id = ?", ada.ID), []string{})
	})
}

func TestLastSignInIsFreshAndLeavesTheLogAlone(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		first, head := admin.Must(`{ me { lastLoginAt } }`).Time("me.lastLoginAt"), srv.DB.Query(t, "SELECT seq FROM change_head")
		rostertest.Start(t, srv.DB).Login("admin").TryRefresh().Data()
		if second := admin.Must(`{ me { lastLoginAt } }`).Time("me.lastLoginAt"); !second.After(first) {
			t.Errorf("lastLoginAt went from %s to %s", first, second)
		}
		equal(t, "head", srv.DB.Query(t, "SELECT seq FROM change_head"), head)
	})
}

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
