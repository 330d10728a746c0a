package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

const (
	secondSecret = "the second secret of this directory"
	thirdSecret  = "the third secret of this directory"
)

func TestEverythingWorksAfterAChangeOfSecret(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada, gone := admin.NewUser("ada", "viewer"), admin.NewUser("gone", "viewer")
		adaApp, goneApp := enrollTOTP(t, srv, ada, ada.ID), enrollTOTP(t, srv, gone, gone.ID)
		deleteWithBackup(admin, gone.ID)
		script, _ := admin.NewKey(vars{"name": "cron"})
		importText(t, srv.DB, true, `{"username": "peppered", "passwordHash": "`+bcryptHash+`"}`, "--pepper=rt me", testSecret)
		challenge := challengeFor(srv, "ada")

		output := runCommand(t, srv.DB, true, "\ufeff"+secondSecret+"\r\n", "admin", "change-secret", testSecret)
		contains(t, output, "Put the new secret in ROSTER_SECRET")
		omits(t, output+dumpSQL(t, srv.DB), secondSecret)
		admin.TryMe().Fails(models.CodeUnavailable, "SECRET_CHANGED")
		wantRefusal(t, srv.DB, "is not the secret", testSecret)
		runCommand(t, srv.DB, false, thirdSecret, "admin", "change-secret", testSecret)
		runCommand(t, srv.DB, true, thirdSecret, "admin", "change-secret", "--secret="+secondSecret)
		wantRefusal(t, srv.DB, "is not the secret", "--secret="+secondSecret)

		file, current := filepath.Join(t.TempDir(), "roster.backup"), "--secret="+thirdSecret
		runCommand(t, srv.DB, true, "", "backup", file, current)
		copied := rostertest.Empty(t, current)
		runCommand(t, copied.DB, true, "", "restore", file, current)
		adaCode, goneCode := adaApp.nextCode(), goneApp.nextCode()
		for _, node := range []*server{copied, rostertest.Start(t, srv.DB, current)} {
			node.Advance(srv.Now().Sub(node.Now()) - 15*time.Second)
			admin.On(node).TryRefresh().Data()
			script.On(node).TryMe().Data()
			tryAnswer(node, challenge, vars{"code": adaCode}).Data()
			tryLoginWith(node, "ada", adaApp.backupCodes[0]).Data().Want("login.user.username", "ada")
			node.Anonymous().TryLogin("peppered", "impo").Data()
			backupID := admin.On(node).Must(`{ userBackups { nodes { id } } }`).Str("userBackups.nodes.0.id")
			admin.On(node).Must(restoreBackup, vars{"id": backupID})
			tryLoginWith(node, "gone", goneCode).Data().Want("login.user.username", "gone")
			wantWholeAuditLog(t, node.DB, current)
		}
		equal(t, "entries", srv.DB.Query(t, "SELECT COUNT(*) FROM changes WHERE action = 'secret.change'"), names{"2"})
	}, testSecret)
}

func TestAChangeOfSecretEncryptsEveryValueAgain(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "viewer")
		enrollTOTP(t, srv, ada, ada.ID)
		challengeFor(srv, "ada")
		// More backup parts than are encrypted in one batch.
		for i := range 60 {
			deleteWithBackup(admin, admin.Create(vars{"username": fmt.Sprint("gone", i)}).Str("id"))
		}
		// Nothing listens on that port, so this mail stays in the outbox.
		_, port, _ := strings.Cut(testenv.FreeAddress(t), ":")
		mailer := rostertest.Start(t, srv.DB, testSecret, "--public-url="+publicURL,
			"--smtp-host=127.0.0.1", "--smtp-port="+port, "--mail-from=roster@example.com")
		admin.On(mailer).Update(ada.ID, vars{"email": "ada@example.com"})

		listing := map[string]string{
			testenv.SQLite: "SELECT t.name, c.name FROM sqlite_master t, pragma_table_info(t.name) c WHERE t.type = 'table' AND c.name LIKE 'sealed%'",
			testenv.MySQL:  "SELECT table_name, column_name FROM information_schema.columns WHERE table_schema = DATABASE() AND column_name LIKE 'sealed%'",
		}
		// These are the values of every column whose name says that it is encrypted.
		before := map[string]names{}
		for _, name := range srv.DB.Query(t, listing[srv.DB.Engine]) {
			table, column, _ := strings.Cut(name, " ")
			before[name] = srv.DB.Query(t, "SELECT "+column+" FROM "+table)
		}
		runCommand(t, srv.DB, true, secondSecret, "admin", "change-secret", testSecret)
		after := dumpSQL(t, srv.DB)
		for column, values := range before {
			equal(t, column+" has values to try", len(values) > 0, true)
			omits(t, after, values...)
		}

		old, err := secret.NewKeyring(strings.TrimPrefix(testSecret, "--secret="))
		check(t, err)
		id := srv.DB.Query(t, "SELECT id FROM signing_keys")[0]
		_, errBefore := old.Open("signing key "+id, before["signing_keys sealed_key"][0])
		_, errAfter := old.Open("signing key "+id, srv.DB.Query(t, "SELECT sealed_key FROM signing_keys")[0])
		equal(t, "the old secret opens the signing key before and after", []bool{errBefore == nil, errAfter == nil}, []bool{true, false})
	}, testSecret)
}

func TestAGeneratedSecretIsReplacedAndTheOldOneKept(t *testing.T) {
	srv, admin := rostertest.One(t)
	path, backup := filepath.Join(srv.DB.DataDir, "secret"), filepath.Join(t.TempDir(), "roster.backup")
	generated := readFile(t, path)
	runCommand(t, srv.DB, true, "", "backup", backup)
	for input, cause := range map[string]string{
		"":                                "is empty",
		"short\n":                         "at least 32",
		secondSecret + " \n":              "no space",
		secondSecret + "\n" + thirdSecret: "one line",
		secondSecret + "\x00":             "UTF-8",
		generated:                         "had that secret before",
	} {
		srv.Run(cause, func(t *testing.T) {
			contains(t, runCommand(t, srv.DB, false, input, "admin", "change-secret"), cause)
		})
	}
	admin.TryMe().Data()

	before, err := os.Stat(path)
	check(t, err)
	contains(t, runCommand(t, srv.DB, true, secondSecret, "admin", "change-secret"), "The new secret is in "+path)
	after, err := os.Stat(path)
	check(t, err)
	equal(t, "it is the same file, so it has the same owner", os.SameFile(before, after), true)
	omits(t, strings.Join(filesIn(t, srv.DB.DataDir), " "), "secret.new")
	admin.On(rostertest.Start(t, srv.DB)).TryMe().Data()
	contains(t, runCommand(t, srv.DB, false, generated, "admin", "change-secret"), "had that secret before")
	kept, err := filepath.Glob(path + ".until-*")
	check(t, err)
	equal(t, "old secrets", len(kept), 1)
	runCommand(t, testenv.NewDatabase(t, testenv.SQLite), true, "", "restore", backup, "--secret-file="+kept[0])

	// This is what a kill just after the commit leaves.
	check(t, os.Rename(path, path+".new"))
	check(t, os.Rename(kept[0], path))
	wantRefusal(t, srv.DB, "copy "+path+".new over it")
}
