package tests

import (
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func TestUsersEditOnlyTheirOwnProfile(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		ada.Update(ada.ID, vars{"alias": "countess", "firstName": "Ada", "email": "ada@example.com", "username": "ada", "role": "user"}).Want("version", 2)
		ada.TryUpdate(ada.ID, vars{"alias": "x", "role": "admin"}).Lacks(models.PermSetAdmin)
		ada.TryUpdate(ada.ID, vars{"alias": "x", "role": "guest"}).Lacks(models.PermPermissionsUpdate)
		ada.TryUpdate(ada.ID, vars{"alias": "x", "active": false}).Lacks(models.PermSetActive)
		ada.TryUpdate(ada.ID, vars{"username": "root"}).Lacks(models.PermUserUpdate)
		for input, permission := range map[string]string{`{role: "admin"}`: models.PermSetAdmin, `{active: true}`: models.PermSetActive, `{active: $on}`: models.PermSetActive} {
			srv.Run(input, func(*testing.T) {
				ada.Try(`mutation($id: ID!, $on: Boolean! = true) { updateUser(id: $id, input: `+input+`) { user { id @include(if: $on) } } }`, vars{"id": ada.ID}).Lacks(permission)
			})
		}
		ada.User(ada.ID).Want("version", 2).Want("alias", "countess")
	})
}

func TestGuardHoldsThroughAliasesAndFragments(t *testing.T) {
	srv, admin := rostertest.One(t)
	ada := admin.NewUser("ada", "user")
	for _, query := range []string{
		`query($id: ID!) { me: user(id: $id) { email } }`,
		`query($id: ID!) { ...F } fragment F on Query { ... on Query { user(id: $id) { email } } }`,
		`mutation($id: ID!) { logout: updateUser(id: $id, input: {}) { user { email } } }`,
	} {
		srv.Run(query, func(*testing.T) {
			ada.Try(query, vars{"id": admin.ID}).Lacks(map[bool]string{true: models.PermUserUpdate, false: models.PermUserView}[query[0] == 'm'])
		})
	}
	mixed := ada.Try(`query($own: ID!, $other: ID!) { a: user(id: $own) { username } b: user(id: $other) { username } }`, vars{"own": ada.ID, "other": admin.ID})
	mixed.Want("data", vars{"a": vars{"username": "ada"}, "b": nil})
}

func TestNobodyDisablesOrDeletesThemselvesAndAnAdminRemains(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		admin.TryUpdate(admin.ID, vars{"active": false}).FailsWith(models.ErrCannotDisableSelf)
		admin.TryDelete(admin.ID).FailsWith(models.ErrCannotDeleteSelf)
		admin.Create(vars{"username": "dormant", "role": "admin", "active": false})
		admin.TryUpdate(admin.ID, vars{"role": "user"}).FailsWith(models.ErrLastAdmin)

		deputy := admin.UserWith("deputy", models.PermUserAdministration, models.PermSetAdmin)
		deputy.TryUpdate(admin.ID, vars{"active": false}).FailsWith(models.ErrLastAdmin)
		deputy.TryDelete(admin.ID).FailsWith(models.ErrLastAdmin)
	})
}

func TestTwoAdminsDemotingEachOtherLeaveOne(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		pair := []*client{admin, admin.NewUser("second", "admin").On(rostertest.Start(t, srv.DB))}
		for round := range 10 {
			// On odd rounds each demotes themselves, which no permission check stops.
			outcomes := rostertest.AtOnce(2, func(i int) *rostertest.Response {
				return pair[i].TryUpdate(pair[(i+round+1)%2].ID, vars{"role": "user"})
			})
			equal(t, "successes", outcomes[""], 1)
			left := srv.DB.Query(t, "SELECT id FROM users WHERE is_admin")
			if len(left) != 1 {
				t.Fatalf("admins left: %v", left)
			}
			if left[0] != pair[0].ID {
				pair[0], pair[1] = pair[1], pair[0]
			}
			pair[0].Update(pair[1].ID, vars{"role": "admin"})
		}
	})
}

func TestNobodyHandsOutOrTouchesMoreThanTheyHold(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		manager := admin.NewUser("manager", "manager")
		clerk := admin.UserWith("clerk", models.PermUserCreate, models.PermUserUpdate, models.PermUserDelete, models.PermUpdatePassword, models.PermPermissionsUpdate)
		plain := clerk.Create(vars{"username": "plain", "role": "developer"}).Str("id")

		clerk.TryCreate(vars{"username": "x", "role": "admin"}).Lacks(models.PermSetAdmin)
		clerk.TryCreate(vars{"username": "x", "role": "manager"}).FailsWith(errEscalation)
		clerk.TryUpdate(plain, vars{"role": "manager"}).FailsWith(errEscalation)
		clerk.TryUpdate(clerk.ID, vars{"role": "manager"}).FailsWith(errEscalation)
		clerk.TryUpdate(manager.ID, vars{"email": "mine@example.com"}).FailsWith(errEscalation)
		clerk.TryReset(manager.ID, "taken over").FailsWith(errEscalation)
		clerk.TryReset(admin.ID, "taken over").FailsWith(errEscalation)
		clerk.TryDelete(manager.ID).FailsWith(errEscalation)
		clerk.TryUpdate(admin.ID, vars{}).FailsWith(errEscalation)
		clerk.TryUpdate(admin.ID, vars{"password": goodPassword}).FailsWith(errEscalation)
		clerk.TryReset(plain, "quite allowed").Data()

		creator := admin.UserWith("creator", models.PermUserCreate)
		creator.TryCreate(vars{"username": "x", "role": "guest"}).Lacks(models.PermPermissionsUpdate)
		creator.Create(vars{"username": "x", "role": "user"})
	})
}

func TestLaterMutationInARequestSeesTheEarlierOne(t *testing.T) {
	_, admin := rostertest.One(t)
	admin.Try(`mutation { logout createUser(input: {username: "late"}) { user { id } } }`).FailsWith(models.ErrSessionEnded)
}

func TestOtherUsersAreGuardedOnEveryPathToThem(t *testing.T) {
	srv, admin := rostertest.One(t)
	admin.NewGroup("staff")
	auditor := admin.UserWith("auditor", models.PermAuditView, models.PermResourceManage)
	admin.Update(auditor.ID, vars{"groups": []string{"staff"}})
	own(admin, admin.ID, "hosts", "1")
	for _, query := range []string{
		`{ me { groups { members { nodes { username } } } } }`,
		`{ groups { nodes { ...on Group { everyone: members { nodes { username } } } } } }`,
		`{ me { history { nodes { actor { username } } } } }`,
		`{ auditLog { nodes { actor { username } } } }`,
		`{ auditLog { nodes { targetUser { username } } } }`,
		`{ activity { nodes { user { username } } } }`,
		`{ resources { nodes { owner { username } } } }`,
	} {
		srv.Run(query, func(t *testing.T) {
			refused := auditor.Try(query)
			refused.Lacks(models.PermUserView)
			omits(t, refused.At("data").String(), "admin")
		})
	}
	viewer := admin.UserWith("looker", models.PermUserView)
	for field, permission := range map[string]string{
		"access { allowed }": models.PermPermissionsView, "grants": models.PermPermissionsView, "activity { totalCount }": models.PermAuditView,
		"sessions { totalCount }": models.PermUpdatePassword, "apiKeys { id }": models.PermUpdatePassword, "resources { totalCount }": models.PermResourceManage,
	} {
		srv.Run(field, func(*testing.T) {
			viewer.Try(`{ users(first: 1) { nodes { ` + field + ` } } }`).Lacks(permission)
			viewer.Must(`{ me { ` + field + ` } }`)
		})
	}
}
