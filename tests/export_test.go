package tests

import (
	"path/filepath"
	"testing"

	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/internal/transfer/userfile"
	"github.com/roster/roster/models"
)

func TestExportThatFailsHalfWayPassesForNoExport(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		importText(t, db, true, "username,created\n"+numbered(150, "user#,2020-01-01\n")+"last,2021-01-01\n")
		db.Exec(t, "UPDATE users SET preferences = 'not JSON' WHERE username = 'last'")
		for _, format := range []string{"jsonl", "csv"} {
			t.Run(format, func(t *testing.T) {
				contains(t, runCommand(t, db, false, "", "export", "--format="+format), "the export is incomplete")
			})
		}

		folder := t.TempDir()
		contains(t, runCommand(t, db, false, "", "export", "--format=dagu", folder), "its files were removed")
		equal(t, "files left", filesIn(t, folder), names{})
	})
}

func TestImportRefusesTheFolderOfAKilledExport(t *testing.T) {
	t.Parallel()
	db, path := testenv.NewDatabase(t, testenv.SQLite), t.TempDir()
	folder, err := userfile.NewDaguFolder(path)
	check(t, err)
	check(t, folder.Write(&models.PortableUser{ID: new("1"), Username: new("ada")}))
	contains(t, runCommand(t, db, false, "", "import", path), "did not finish")
	check(t, folder.Close())
	contains(t, runCommand(t, db, true, "", "import", path), "1 new")
}

func TestDaguExportSparesOtherFilesAndCountsWhomItLocksOut(t *testing.T) {
	t.Parallel()
	db := testenv.NewDatabase(t, testenv.SQLite)
	importText(t, db, true, "id,username,role,hash\n1,ada,viewer,"+bcryptHash+"\n")
	precious := writeFile(t, "1.json", "precious")
	contains(t, runCommand(t, db, false, "", "export", "--format=dagu", filepath.Dir(precious)), "not empty")
	equal(t, "the file", readFile(t, precious), "precious")

	export := func() string {
		return runCommand(t, db, true, "", "export", "--format=dagu", "--with-hashes", t.TempDir())
	}
	omits(t, export(), "Dagu")
	importText(t, db, true, "username,role,hash\nbob,guest,\ncy,viewer,"+pbkdf2Hash+"\n")
	contains(t, export(), "disabled viewers: 1.", "not plain bcrypt: 1.")
}
