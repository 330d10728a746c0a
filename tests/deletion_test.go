package tests

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

const (
	setResources  = `mutation($resources: [ResourceInput!]!) { setResources(resources: $resources) }`
	deleteUser    = `mutation($id: ID!, $to: ID, $keep: Boolean! = false) { deleteUser(id: $id, transferTo: $to, keepBackup: $keep) { backupId transferredToId resources { kind count } } }`
	restoreBackup = `mutation($id: ID!) { restoreUserBackup(id: $id) { skipped user { id version loginCount } } }`
	ownedBy       = `query($id: ID!) { resources(ownerId: $id, first: 1000) { totalCount nodes { id } } }`
)

func deleteWithBackup(admin *client, userID string) (backupID string) {
	return admin.Must(deleteUser, vars{"id": userID, "keep": true}).Str("deleteUser.backupId")
}

func own(admin *client, ownerID, kind string, ids ...string) {
	var resources []vars
	for _, id := range ids {
		resources = append(resources, vars{"kind": kind, "id": id, "ownerId": ownerID})
	}
	admin.Must(setResources, vars{"resources": resources})
}

func TestDeleteTransfersResourcesAndCountsThem(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, _ *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		own(admin, ada.ID, "hosts", "a", "A", "b", "gone", "moved")
		own(admin, ada.ID, "reports", "a")
		own(admin, admin.ID, "hosts", "moved")
		admin.Must(`mutation { removeResources(resources: [{kind: "hosts", id: "gone"}, {kind: "hosts", id: "never"}]) }`).Want("removeResources", 1)
		admin.Try(setResources, vars{"resources": []vars{{"kind": "", "id": "x", "ownerId": ada.ID}, {"kind": "k", "id": "x", "ownerId": "nobody"}}}).
			Invalid("resources[0].kind", "resources[1].ownerId")
		ada.Must(`{ me { resources(kind: "hosts") { nodes { id } } } }`).Want("me.resources.nodes.id", names{"A", "a", "b"})

		admin.Try(deleteUser, vars{"id": ada.ID, "to": "nobody"}).Invalid("transferTo")
		admin.Try(deleteUser, vars{"id": ada.ID, "to": ada.ID}).Invalid("transferTo")
		admin.Must(deleteUser, vars{"id": ada.ID, "to": admin.ID}).Want("deleteUser", vars{
			"backupId": nil, "transferredToId": admin.ID, "resources": []vars{{"kind": "hosts", "count": 3}, {"kind": "reports", "count": 1}},
		})
		admin.Must(ownedBy, vars{"id": admin.ID}).Want("resources.totalCount", 5)
	})
}

func TestWithoutABackupNothingPersonalRemains(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.Create(vars{"username": "zelda", "email": "zelda@hyrule.example", "lastName": "Nohansen", "tags": names{"princess"}, "role": "admin", "password": goodPassword})
		visitor := srv.Anonymous().From("192.0.2.77").With("User-Agent", "Sheikah/1.0")
		visitor.TryLogin("zelda", "wrong")
		zelda := srv.SignedIn(visitor.TryLogin("zelda", goodPassword).Data().At("login")).From("192.0.2.77")
		zelda.Must(`mutation($id: ID!) { updateUser(id: $id, input: {alias: "Sheik", preferences: {motto: "wisdom"}}, comment: "In hiding.") { user { id } } }`, vars{"id": zelda.ID})
		zelda.NewKey(vars{"name": "ocarina"})
		zelda.Create(vars{"username": "link"})
		own(zelda, zelda.ID, "castles", "kakariko")
		personal := names{"zelda", "hyrule", "Nohansen", "princess", "192.0.2.77", "Sheik", "wisdom", "In hiding", "ocarina", "kakariko"}
		contains(t, dumpSQL(t, srv.DB), personal...)

		admin.Must(deleteUser, vars{"id": zelda.ID})
		omits(t, dumpSQL(t, srv.DB), personal...)
		wantWholeAuditLog(t, srv.DB)
		admin.Must(auditLog, vars{"filter": vars{"actorId": zelda.ID}}).Want("auditLog.totalCount", 4).Want("auditLog.nodes.0.actor", nil)
	}, behindProxy)
}

func TestBackupCanBeDownloadedAndRestoredForThirtyDays(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		const download = `query($id: ID!) { downloadUserBackup(id: $id) }`
		ada := admin.NewUser("ada", "viewer")
		ada.Update(ada.ID, vars{"lastName": "Lovelace"})
		own(admin, ada.ID, "hosts", strings.Fields(numbered(250, "# "))...)
		backup := vars{"id": deleteWithBackup(admin, ada.ID)}
		omits(t, dumpSQL(t, srv.DB), "Lovelace")

		admin.Must(`{ userBackups { nodes { username userId } } }`).Want("userBackups.nodes", []vars{{"username": "ada", "userId": ada.ID}})
		data := admin.Must(download, backup).At("downloadUserBackup").Want("user.lastName", "Lovelace").Want("user.role", "viewer").
			Want("versions.user.version", []int{2, 1}).Want("activity.action", names{"user.update", "login_success"})
		equal(t, "resources", len(data.List("resources")), 250)
		omits(t, data.String(), "$2a$")

		own(admin, admin.ID, "hosts", "7")
		squatter := admin.Create(vars{"username": "ada"}).Str("id")
		admin.Try(restoreBackup, backup).FailsWith(models.ErrUsernameTaken)
		admin.TryDelete(squatter).Data()
		admin.Must(restoreBackup, backup).Want("restoreUserBackup.user", vars{"id": ada.ID, "version": 3, "loginCount": 1})
		admin.Try(restoreBackup, backup).FailsWith(models.ErrBackupNotFound)
		admin.Must(`{ users(first: 1) { totalCount } }`).Want("users.totalCount", 2)
		admin.Must(readHistory, vars{"id": ada.ID}).Want("user.history.nodes.version", []int{3, 2, 1})
		admin.Must(ownedBy, vars{"id": ada.ID}).Want("resources.totalCount", 249)
		ada.TryMe().FailsWith(models.ErrSessionEnded)
		srv.Login("ada")

		backup["id"] = deleteWithBackup(admin, ada.ID)
		srv.Advance(30*24*time.Hour - time.Hour)
		srv.Login("admin").Must(download, backup)
		srv.Advance(time.Hour)
		srv.Login("admin").Try(download, backup).FailsWith(models.ErrBackupNotFound)
	})
}

func TestSweepRemovesWhatHasExpiredAndNothingElse(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		deleteWithBackup(admin, admin.Create(vars{"username": "ada"}).Str("id"))
		admin.Must(rotateKey)
		srv.Anonymous().TryLogin("nobody", "wrong")
		entries := slices.Repeat([]vars{{"userId": admin.ID, "type": "app", "action": "click"}}, 1000)
		admin.Must(recordActivity, vars{"entries": entries})
		const rows = `SELECT (SELECT COUNT(*) FROM sessions), (SELECT COUNT(*) FROM refresh_tokens), (SELECT COUNT(*) FROM throttles), (SELECT COUNT(*) FROM known_addresses),
			(SELECT COUNT(*) FROM signing_keys), (SELECT COUNT(*) FROM user_backup_parts), (SELECT COUNT(*) FROM activities)`
		check(t, srv.App.Sweep(t.Context()))
		equal(t, "rows at first", srv.DB.Query(t, rows), names{"1 1 3 1 2 2 1004"})

		srv.Advance(91 * 24 * time.Hour)
		admin = srv.Login("admin")
		check(t, srv.App.Sweep(t.Context()))
		equal(t, "rows after 91 days", srv.DB.Query(t, rows), names{"1 1 1 1 1 0 1"})
		admin.TryMe().Data()
	})
}
