package tests

import (
	"path/filepath"
	"testing"

	"github.com/roster/roster/internal/testkit/mailbox"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/slapd"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

const unverifiedEmail = "unverified@example.com"

// withUnverifiedEmail makes ada, whose version 2 has an address that she has not verified.
func withUnverifiedEmail(admin *client) *client {
	ada := admin.NewUser("ada", "user")
	ada.Update(ada.ID, vars{"email": unverifiedEmail})
	return ada
}

func wantEmail(admin *client, id, email string, pending bool) {
	admin.Must(`query($id: ID!) { user(id: $id) { email emailPending } }`, vars{"id": id}).Want("user", vars{"email": email, "emailPending": pending})
}

// exportTo returns the path of an export with hashes.
func exportTo(t *testing.T, db testenv.Database, format string) string {
	t.Helper()
	if format == "dagu" {
		folder := filepath.Join(t.TempDir(), "users")
		runCommand(t, db, true, "", "export", "--with-hashes", "--format=dagu", folder)
		return folder
	}
	output, err := command(t, db, "export", "--with-hashes", "--format="+format).Output()
	check(t, err)
	return writeFile(t, "users."+format, string(output))
}

func TestExportAndImportKeepAnAddressUnverified(t *testing.T) {
	eachWithMail(t, func(_ *testing.T, srv *server, admin *client, _ *mailbox.Server) {
		ada := withUnverifiedEmail(admin)
		for _, format := range []string{"jsonl", "csv", "dagu"} {
			srv.Run(format, func(t *testing.T) {
				path := exportTo(t, srv.DB, format)
				fresh := testenv.NewDatabase(t, testenv.SQLite)
				runCommand(t, fresh, true, "", "import", path)
				moved := rostertest.Start(t, fresh, mailFlags(mailbox.Start(t))...).Login("admin")
				wantEmail(moved, ada.ID, unverifiedEmail, true)
				moved.Try(`mutation($id: ID!) { sendWelcomeMail(id: $id) }`, vars{"id": ada.ID}).Invalid("email")

				// The command brings the address back over a trusted one.
				importText(t, srv.DB, true, "username,email\nada,trusted@example.com\n", updating)
				wantEmail(admin, ada.ID, "trusted@example.com", false)
				runCommand(t, srv.DB, true, "", "import", updating, path)
				wantEmail(admin, ada.ID, unverifiedEmail, true)
			})
		}
	})
}

func TestImportNeitherVerifiesNorReliesOnAnUnverifiedAddress(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, _ *mailbox.Server) {
		ada := withUnverifiedEmail(admin)
		importText(t, srv.DB, true, "username,email,emailPending,alias\nada,"+unverifiedEmail+",false,countess\n", updating)
		wantEmail(admin, ada.ID, unverifiedEmail, true)

		// The row is meant for the owner of the address, who need not be ada.
		for _, column := range []string{"email", "username"} {
			contains(t, importText(t, srv.DB, false, column+",role\n"+unverifiedEmail+",admin\n", updating), "has not verified")
		}
		equal(t, "admins", activeAdmins(t, srv.DB), names{"admin"})
	})
}

func TestRestoringKeepsAnAddressUnverified(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, _ *mailbox.Server) {
		ada := withUnverifiedEmail(admin)
		withoutMail := admin.On(rostertest.Start(t, srv.DB))
		for _, restorer := range []*client{admin, withoutMail} {
			importText(t, srv.DB, true, "username,email\nada,trusted@example.com\n", updating)
			restorer.Must(restoreVersion, vars{"id": ada.ID, "version": 2})
			wantEmail(admin, ada.ID, unverifiedEmail, true)
		}

		withoutMail.Update(ada.ID, vars{"email": "detour@example.com"})
		withoutMail.Update(ada.ID, vars{"email": unverifiedEmail})
		wantEmail(admin, ada.ID, unverifiedEmail, true)

		backup := deleteWithBackup(admin, ada.ID)
		admin.Must(restoreBackup, vars{"id": backup})
		wantEmail(admin, ada.ID, unverifiedEmail, true)
	})
}

func TestVerifyingOneSpellingDoesNotVerifyAnother(t *testing.T) {
	eachWithMail(t, func(t *testing.T, srv *server, admin *client, box *mailbox.Server) {
		admin.Create(vars{"username": "ada", "password": goodPassword, "preferences": vars{"notifications": vars{"security_alerts": false}}})
		ada := srv.Login("ada")
		ada.Update(ada.ID, vars{"email": "ada@strasse.example"})
		token := vars{"token": linkToken(t, box.Next(), "verify-email")}
		ada.Update(ada.ID, vars{"email": "ada@straße.example"})
		srv.Anonymous().Try(verifyEmail, token).FailsWith(models.ErrLinkEnded)

		importText(t, srv.DB, true, "username,email\nada,ada@strasse.example\n", updating)
		ada.Update(ada.ID, vars{"email": "ADA@strasse.example"})
		wantEmail(admin, ada.ID, "ADA@strasse.example", false)
		ada.Update(ada.ID, vars{"email": "ada@straße.example"})
		wantEmail(admin, ada.ID, "ada@straße.example", true)
	})
}

func TestLDAPVouchesForItsOwnAddressOnly(t *testing.T) {
	directory := slapd.Start(t)
	directory.AddUser("ada", goodPassword, map[string]string{"mail": "ada@corp.example"})
	directory.AddUser("stranger", goodPassword, map[string]string{"mail": unverifiedEmail})
	srv, admin := rostertest.One(t, directory.Flags()...)
	importText(t, srv.DB, true, "id,username,provider,email,emailPending\n7,ada,ldap,"+unverifiedEmail+",true\n")

	srv.Anonymous().TryLogin("stranger", goodPassword).FailsWith(models.ErrEmailTaken)
	equal(t, "id", srv.Login("ada").ID, "7")
	wantEmail(admin, "7", "ada@corp.example", false)
}
