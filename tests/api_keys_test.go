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
		script.Get("/api/v1/auth/me").Is(200)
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
		key.Try(rotateKey).Fails(models.CodeForbidden, "MISSING_ROLE")
		key.Get("/metrics").Is(403)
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

func TestNarrowedKeyIsToldItsOwnPermissions(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		admin.Must(setAccess, vars{"id": admin.ID, "input": vars{"grants": names{"dag.read", "dag.run"}, "restrictions": vars{"dag.read": vars{"max": 3}}}})
		key, _ := admin.NewKey(vars{"name": "reader", "permissions": names{"dag.read"}})
		const fields = `{ permissions grants access { allowed permission { name } } }`
		answer := key.Must(`query($id: ID!) { me `+fields+` user(id: $id) `+fields+` userAccess(userId: $id) { grants } }`, vars{"id": admin.ID})
		answer.Want("userAccess.grants", names{"dag.read"})
		for _, path := range []string{"me", "user"} {
			user := answer.At(path).Want("permissions", names{"dag.read"}).Want("grants", names{"dag.read"})
			for _, access := range user.List("access") {
				access.Want("allowed", access.Str("permission.name") == "dag.read")
			}
		}
		key.Update(admin.ID, vars{}).Want("permissions", names{"dag.read"})
		key.Must(checkAccess, vars{"id": admin.ID, "permission": "dag.read"}).Want("checkAccess.allowed", true).Want("checkAccess.restrictions", vars{"max": 3})
		key.Must(checkAccess, vars{"id": admin.ID, "permission": "dag.write"}).Want("checkAccess.allowed", false).Want("checkAccess.reasons.kind", names{"ROLE", "API_KEY"})

		// Other users, and keys without a list, are shown as they are.
		coder := admin.NewUser("coder", "developer")
		service, _ := admin.NewKey(vars{"name": "service", "permissions": names{"permissions.view", "user.view"}})
		service.Must(checkAccess, vars{"id": coder.ID, "permission": "dag.write"}).Want("checkAccess.allowed", true)
		service.Must(`{ users { nodes { role { name } permissions } } }`).At("users.nodes").Want("role.name", names{"admin", "developer"}).
			Want("permissions", []names{{"permissions.view", "user.view"}, {"dag.read", "dag.run", "dag.write"}})
		whole, _ := admin.NewKey(vars{"name": "whole"})
		whole.Must(checkAccess, vars{"id": admin.ID, "permission": "dag.write"}).Want("checkAccess.allowed", true)
	})
}

func TestMeShowsNoRoleOrGroupBeyondANarrowedKey(t *testing.T) {
	_, admin := rostertest.One(t)
	admin.NewGroup("coders", "developer")
	admin.NewGroup("guests", "guest")
	ada := admin.NewUser("ada", "viewer")
	admin.Update(ada.ID, vars{"groups": names{"coders", "guests"}})
	const ownAccess = `{ me { role { name } groups { name } permissions } }`

	listed := names{"dag.run", "system_status"}
	key, _ := ada.NewKey(vars{"name": "some", "permissions": listed})
	key.Must(ownAccess).Want("me.role.name", "user").Want("me.groups.name", names{"guests"}).Want("me.permissions", listed)
	key, _ = ada.NewKey(vars{"name": "a viewer's", "permissions": names{"dag.read", "monitoring_access"}})
	key.Must(ownAccess).Want("me.role.name", "viewer").Want("me.groups", names{})
	ada.Must(ownAccess).Want("me.role.name", "viewer").Want("me.groups.name", names{"coders", "guests"})
}

func TestRESTAnswersForANarrowedKey(t *testing.T) {
	_, admin := rostertest.One(t)
	admin.Must(setAccess, vars{"id": admin.ID, "input": vars{"grants": names{"dag.read", "dag.run"}}})
	key, _ := admin.NewKey(vars{"name": "reader", "permissions": names{"dag.read", "system_status"}})
	get := func(path string) *rostertest.Response { return key.Get("/compat/" + path) }

	// GraphQL alone would answer each of these.
	get("mysagra/v1/roles").Is(403)
	get("dagu/api/v1/users/" + admin.ID).Is(403)
	get("dhub/api/v1/users/" + admin.ID).Is(403)

	get("dagu/api/v1/auth/me").Is(200).Want("user.role", "user")
	get("dhub/api/v1/auth/me").Is(200).Want("roles", names{"user"})
	get("sysmanage/api/v1/users/me").Is(200).Want("role", "user").Want("permissions", names{"system_status"})
	get("sysmanage/api/v1/users/me/permissions").Is(200).Want("permissions.system_status.enabled", true).Want("permissions.host_management.enabled", false)
	get("mds/permissions/user/"+admin.ID).Is(200).Want("name", names{"dag.read"})
}

func TestNarrowedKeyCannotHarmItsOwner(t *testing.T) {
	eachWithOIDC(t, func(o oidcTest) {
		// The key lists all that its owner has, so only its being narrowed stops it.
		listed := names{"user_administration"}
		o.admin.NewRole("helpdesk", listed...)
		ada := o.admin.NewUser("ada", "helpdesk")
		key, keyID := ada.NewKey(vars{"name": "narrowed", "permissions": listed})
		sibling, siblingID := ada.NewKey(vars{"name": "sibling"})
		enrollTOTP(o, o.srv, ada, ada.ID)
		pending := beginTOTP(o, o.srv, ada, ada.ID)
		session := ada.Must(`{ currentSession { id } }`).Str("currentSession.id")
		version := ada.User(ada.ID).Int("version")

		own, confirmed := `"`+ada.ID+`"`, `currentPassword: "`+goodPassword+`"`
		edit := func(input string) string {
			return `updateUser(id: ` + own + `, input: {` + input + `}, ` + confirmed + `) { user { id } }`
		}
		for _, mutation := range []string{
			`endSession(userId: ` + own + `, sessionId: "` + session + `")`,
			`endSessions(userId: ` + own + `)`,
			`revokeApiKey(userId: ` + own + `, keyId: "` + siblingID + `")`,
			`changePassword(input: {newPassword: "taken over", ` + confirmed + `}) { sessionsEnded }`,
			`resetPassword(id: ` + own + `, newPassword: "taken over") { sessionsEnded }`,
			`beginEnrollment(userId: ` + own + `, input: {method: TOTP}, ` + confirmed + `) { uri }`,
			`finishEnrollment(userId: ` + own + `, answer: {code: "` + pending.nextCode() + `"}) { backupCodesRemaining }`,
			`removeSecondFactors(userId: ` + own + `, ` + confirmed + `)`,
			`renewBackupCodes(` + confirmed + `)`,
			`beginOidcLink(returnTo: "` + appURL + `", ` + confirmed + `) { url }`,
			`unlinkIdentity(userId: ` + own + `, identityId: "x", ` + confirmed + `)`,
			edit(`email: "thief@example.com"`),
			edit(`username: "lost"`),
			edit(`password: "taken over"`),
			edit(`mustChangePassword: true`),
			edit(`preferences: {notifications: {security_alerts: false}}`),
			edit(`role: "user"`),
			edit(`access: {denials: ["dag.read"]}`),
		} {
			refused := key.Try(`mutation { ` + mutation + ` }`)
			equal(o, mutation, refused.Str("errors.0.message"), models.ErrNarrowedKey.Message)
		}
		key.Try(completeLink, o.visit(ada, beginLink, "sub-1", verified("ada@corp.example"))).FailsWith(models.ErrNarrowedKey)
		ada.User(ada.ID).Want("version", version)
		sibling.TryMe().Data()

		key.Update(ada.ID, vars{"alias": "Countess", "preferences": vars{"theme": "dark"}})
		other := o.admin.NewUser("grace", "user")
		key.Must(`mutation($id: ID!) { endSessions(userId: $id) }`, vars{"id": other.ID}).Want("endSessions", 1)
		child, childID := key.NewKey(vars{"name": "child"})
		_, grandchildID := child.NewKey(vars{"name": "grandchild"})
		child.Try(revokeKey, vars{"user": ada.ID, "key": keyID}).FailsWith(models.ErrNarrowedKey)
		for _, id := range []string{grandchildID, childID, keyID} {
			key.Must(revokeKey, vars{"user": ada.ID, "key": id})
		}
	})
}
