package tests

import (
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const revokeKey = `mutation($user: ID!, $key: ID!) { revokeApiKey(userId: $user, keyId: $key) }`

func TestAPIKeyActsAsItsOwnerUntilItEnds(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada, other := admin.NewUser("ada", "user"), rostertest.Start(t, srv.DB)
		script, id := ada.NewKey(vars{"name": "cron"})
		const keys = `{ me { apiKeys { name permissions lastUsedAt } } }`
		ada.Must(keys).Want("me.apiKeys", []vars{{"name": "cron", "permissions": nil, "lastUsedAt": nil}})
		script.On(other).Must(`{ me { username } currentSession { id } }`).Want("me.username", "ada").Want("currentSession", nil)
		script.Do("GET", "/api/v1/auth/me", nil).Is(200)
		equal(t, "the use is recorded", ada.Must(keys).Str("me.apiKeys.0.lastUsedAt") != "", true)
		omits(t, dumpSQL(t, srv.DB)+srv.Log(), strings.TrimPrefix(script.Token, "roster_key_"))
		tryChangePassword(script, vars{"newPassword": "taken over"}).FailsWith(models.ErrConfirmationRequired)

		script.Try(beginEnrollment, vars{"id": ada.ID, "input": vars{"method": "TOTP"}}).FailsWith(models.ErrConfirmationRequired)

		admin.Try(revokeKey, vars{"user": admin.ID, "key": id}).FailsWith(models.ErrAPIKeyNotFound)
		ada.Must(revokeKey, vars{"user": ada.ID, "key": id})
		script.On(other).TryMe().FailsWith(models.ErrInvalidToken)

		script, _ = ada.NewKey(vars{"name": "second"})
		script.TryMe().Data()
		admin.Update(ada.ID, vars{"active": false})
		admin.Update(ada.ID, vars{"active": true})
		script.TryMe().FailsWith(models.ErrInvalidToken)
	})
}

func TestAPIKeyExpiryIsAnInstantWhateverItsZone(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		tokyo := time.FixedZone("", 9*3600)
		admin.TryCreateKey(vars{"name": "past", "expiresAt": srv.Now().Add(-time.Hour).In(tokyo)}).Invalid("expiresAt")
		script, _ := admin.NewKey(vars{"name": "brief", "expiresAt": srv.Now().Add(30 * time.Minute).In(tokyo)})
		srv.Advance(29 * time.Minute)
		script.TryMe().Data()
		admin.TryCreateKey(vars{"name": "late"}).FailsWith(models.ErrConfirmationRequired)
		srv.Advance(2 * time.Minute)
		script.TryMe().FailsWith(models.ErrExpiredToken)
	})
}

func TestKeyMintsNothingStrongerThanItself(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		admin.NewUser("ada", "user").TryCreateKey(vars{"name": "x", "permissions": names{"user.view"}}).Lacks(models.PermUserView)
		permissions, expiry := names{"permissions.update", "user.create", "user.set-admin", "user.update-pass"}, srv.Now().Add(time.Hour).UTC().Truncate(time.Second)
		key, id := admin.NewKey(vars{"name": "narrow", "permissions": permissions, "expiresAt": expiry})
		key.Create(vars{"username": "plain"})
		key.Try(listUsers).Lacks(models.PermUserView)
		key.Try(`mutation { rotateSigningKey }`).Fails(models.CodeForbidden, "MISSING_ROLE")
		key.Do("GET", "/metrics", nil).Is(403)
		key.TryCreate(vars{"username": "x", "role": "admin"}).FailsWith(errEscalation)
		key.TryCreate(vars{"username": "x", "role": "developer"}).FailsWith(errEscalation)
		key.TryReset(admin.NewUser("coder", "developer").ID, "taken over").FailsWith(errEscalation)
		key.TryReset(admin.NewUser("second", "admin").ID, "taken over").FailsWith(errEscalation)

		key.TryCreateKey(vars{"name": "x", "permissions": names{"dag.run"}}).Lacks("dag.run")
		key.TryCreateKey(vars{"name": "x", "expiresAt": expiry.Add(time.Second)}).Invalid("expiresAt")
		child := key.TryCreateKey(vars{"name": "child"}).Data().At("createApiKey").Want("apiKey.permissions", permissions).Want("apiKey.expiresAt", expiry)
		none, _ := admin.NewKey(vars{"name": "nothing", "permissions": names{}})
		none.TryCreate(vars{"username": "x"}).Lacks(models.PermUserCreate)

		admin.Must(revokeKey, vars{"user": admin.ID, "key": id})
		srv.As(child.Str("token")).TryMe().FailsWith(models.ErrInvalidToken)
		none.TryMe().Data()
	})
}

func TestSessionsAreListedAndEnded(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		const endOne, endAll = `mutation($user: ID!, $id: ID!) { endSession(userId: $user, sessionId: $id) }`, `mutation($user: ID!) { endSessions(userId: $user, keepCurrent: true) }`
		laptop, tablet := admin.NewUser("ada", "user"), srv.Login("ada")
		phone := srv.SignedIn(srv.Anonymous().With("User-Agent", "Phone").TryLogin("ada", goodPassword).Data().At("login"))
		sessions := laptop.Must(`{ me { sessions { nodes { id current userAgent } } } }`).At("me.sessions.nodes")
		sessions.Want("current", []bool{false, false, true}).Want("0.userAgent", "Phone")

		laptop.Try(endOne, vars{"user": laptop.ID, "id": admin.Must(`{ currentSession { id } }`).Str("currentSession.id")}).FailsWith(models.ErrSessionNotFound)
		laptop.Must(endOne, vars{"user": laptop.ID, "id": sessions.Str("0.id")})
		phone.TryMe().FailsWith(models.ErrSessionEnded)
		laptop.Must(endAll, vars{"user": laptop.ID}).Want("endSessions", 1)
		tablet.TryMe().FailsWith(models.ErrSessionEnded)
		laptop.TryMe().Data()
		admin.Must(endAll, vars{"user": laptop.ID}).Want("endSessions", 1)
		laptop.TryMe().FailsWith(models.ErrSessionEnded)
	})
}
