package tests

import (
	"io"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func setTempFolder(t *testing.T, folder string) {
	t.Helper()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
}

func TestUploadWorksWithoutATemporaryFolder(t *testing.T) {
	admin := rostertest.Start(t, testenv.NewDatabase(t, testenv.SQLite)).Setup()
	setTempFolder(t, filepath.Join(t.TempDir(), "missing"))
	upload(t, admin, importUsers, vars{}, "username\nada\n").Data().Want("importUsers.created", 1)
}

// atEnd is an empty reader that runs when it is reached.
type atEnd func()

func (run atEnd) Read([]byte) (int, error) {
	run()
	return 0, io.EOF
}

func TestUploadWaitsInEitherFolderAndHasNoNameThere(t *testing.T) {
	srv := rostertest.Start(t, testenv.NewDatabase(t, testenv.SQLite))
	usable := t.TempDir()
	// No folder can be made under a file.
	missing := filepath.Join(writeFile(t, "value", ""), "missing")
	// What is there in the middle of an upload is what a kill would leave.
	wantNoFile := func() {
		files, err := filepath.Glob(filepath.Join(usable, "*"))
		check(t, err)
		if files != nil && runtime.GOOS != "windows" {
			t.Errorf("the upload is at %v", files)
		}
	}
	try := func(dataDir, tempDir string) (*models.ImportReport, error) {
		setTempFolder(t, tempDir)
		file := io.MultiReader(strings.NewReader("username,hash\nada,"+bcryptHash+"\n"), atEnd(wantNoFile))
		return srv.App.Importer.RunUpload(models.WithActor(t.Context(), models.SystemActor), file, dataDir, models.ImportOptions{DryRun: true})
	}
	for _, folders := range [][2]string{{usable, missing}, {missing, usable}, {"", usable}, {filepath.Join(t.TempDir(), "new"), missing}} {
		report, err := try(folders[0], folders[1])
		check(t, err)
		equal(t, "new users", report.Created, 1)
	}

	_, err := try(missing, missing)
	contains(t, err.Error(), "ROSTER_DATA_DIR")
	omits(t, err.Error(), missing)
}
