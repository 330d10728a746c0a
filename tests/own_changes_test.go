package tests

import (
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func editSelf(caller *client, times int) *rostertest.Response {
	edits := numbered(times, ` a#: updateUser(id: $id, input: {alias: "#"}) { skipped }`)
	return caller.Try(`mutation($id: ID!) {`+edits+`}`, vars{"id": caller.ID})
}

func TestChangesToOnesOwnAccountHaveARateAcrossNodes(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "manager")
		script, keyID := ada.NewKey(vars{"name": "script"})
		elsewhere := ada.On(rostertest.Start(t, srv.DB))
		editSelf(ada, 100).Data()
		refused := editSelf(elsewhere, 190).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES").Want("errors.0.path", names{"a99"})
		equal(t, "says how long to wait", refused.Int("errors.0.extensions.retryAfterSeconds") > 0, true)
		admin.User(ada.ID).Want("version", 200)

		head := changeCursor(admin)
		for _, change := range []string{
			`createApiKey(input: {name: "more"}) { token }`,
			`beginEnrollment(userId: "` + ada.ID + `", input: {method: TOTP}) { uri }`,
			`changePassword(input: {newPassword: "another-password"}) { changedAt }`,
			`renewBackupCodes`,
		} {
			srv.Run(change, func(*testing.T) {
				ada.Try(`mutation { `+change+` }`).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES")
			})
		}
		editSelf(script, 1).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES")
		equal(t, "head of the log", changeCursor(admin), head)

		// Others, and every way to take access back, are not held up.
		admin.Update(ada.ID, vars{"alias": "by an admin"})
		editSelf(admin.NewUser("grace", "user"), 1).Data()
		ada.Must(`mutation($id: ID!, $key: ID!) { revokeApiKey(userId: $id, keyId: $key) }`, vars{"id": ada.ID, "key": keyID})
		other := srv.Login("ada").Must(`{ currentSession { id } }`).Str("currentSession.id")
		ada.Must(`mutation($id: ID!, $other: ID!) { endSession(userId: $id, sessionId: $other) endSessions(userId: $id, keepCurrent: true) logout }`, vars{"id": ada.ID, "other": other})
		ada.TryMe().FailsWith(models.ErrSessionEnded)

		srv.Advance(10 * time.Minute)
		editSelf(srv.Login("ada"), 1).Data()
	})
}

func TestRefusedChangesCountTowardsTheRate(t *testing.T) {
	_, admin := rostertest.One(t)
	ada := admin.NewUser("ada", "user")
	edits := numbered(200, ` a#: updateUser(id: $id, input: {role: "none"}) { skipped }`)
	ada.Try(`mutation($id: ID!) {`+edits+`}`, vars{"id": ada.ID}).Invalid("role")
	editSelf(ada, 1).Fails(models.CodeRateLimited, "TOO_MANY_CHANGES")
	ada.Do("POST", "/api/v1/auth/change-password", vars{"currentPassword": goodPassword, "newPassword": "another-password"}).Is(429)
}

func TestScriptsWithPermissionsKeepTheirBulkRequests(t *testing.T) {
	_, admin := rostertest.One(t)
	editSelf(admin.UserWith("editor", models.PermUserUpdate), 250).Data()
	admin.UserWith("creator", models.PermUserCreate).Must(`mutation {` + numbered(250, ` a#: createUser(input: {username: "u#"}) { __typename }`) + `}`)
}
