package tests

import (
	"fmt"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func TestEditThatChangesNothingReadsNoRecord(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		for permission, edits := range map[string]struct{ empty, real string }{
			models.PermSetActive:         {`setUserActive(id: $id, active: true)`, `setUserActive(id: $id, active: false)`},
			models.PermPermissionsUpdate: {`setUserAccess(id: $id, input: {})`, `setUserAccess(id: $id, input: {grants: ["dag.read"]})`},
		} {
			srv.Run(permission, func(t *testing.T) {
				email := permission + "@example.com"
				editor := admin.UserWith("only-"+permission, permission)
				target := vars{"id": admin.Create(vars{"email": email}).Str("id")}
				request := func(edit, selection string) string {
					return fmt.Sprintf(`mutation($id: ID!) { %s %s }`, edit, selection)
				}

				for _, query := range []string{
					request(edits.empty, `{ user { email } }`),
					request(edits.empty, `{ user { id: email } }`),
					request(edits.empty, `{ user { id } again: user { ... on User { email } } }`),
					request(edits.empty, `{ user { id } ...Payload }`) + ` fragment Payload on UpdateUserPayload { user { ...Mail } } fragment Mail on User { email }`,
					request(edits.empty, `{ user { asOf(version: 1) { email } } }`),
				} {
					refused := editor.Try(query, target)
					refused.Lacks(models.PermUserView)
					omits(t, refused.Text, email)
				}
				editor.Must(request(edits.empty, `{ user { __typename id version active } accessChanges { added } }`), target)
				editor.Must(request(edits.empty, `{ user { email } }`), vars{"id": editor.ID})
				admin.Must(request(edits.empty, `{ user { email } }`), target)

				// A real edit shows the user, and is in the audit log.
				contains(t, editor.Must(request(edits.real, `{ user { email } }`), target).String(), email)
				admin.Must(`{ auditLog(first: 1) { nodes { actor { id } targetUser { id } } } }`).At("auditLog.nodes.0").
					Want("actor.id", editor.ID).Want("targetUser.id", target["id"])
			})
		}
	})
}

func TestUserUpdateReadsOnlyThoseWhomItMayEdit(t *testing.T) {
	_, admin := rostertest.One(t)
	editor := admin.UserWith("editor", models.PermUserUpdate)
	editor.Update(admin.Create(vars{"email": "ada@example.com"}).Str("id"), vars{}).Want("email", "ada@example.com")
	editor.TryUpdate(admin.ID, vars{}).FailsWith(errEscalation)
}
