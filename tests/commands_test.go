package tests

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

// command prepares the built binary, set up through the environment alone.
func command(t testing.TB, db testenv.Database, args ...string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Binary(t), args...)
	cmd.Dir = db.DataDir
	cmd.Env = []string{"ROSTER_DATABASE=" + db.URL, "ROSTER_DATA_DIR=" + db.DataDir, "ROSTER_BCRYPT_COST=4", "ROSTER_LISTEN=127.0.0.1:0", "ROSTER_THROTTLE_WINDOW=", "TZ=Asia/Tokyo"}
	testenv.DieWithParent(cmd)
	return cmd
}

// runCommand returns all that the command printed, after checking how it exited.
func runCommand(t testing.TB, db testenv.Database, wantSuccess bool, input string, args ...string) string {
	t.Helper()
	cmd := command(t, db, args...)
	cmd.Stdin = strings.NewReader(input)
	return outputOf(t, cmd, wantSuccess)
}

func outputOf(t testing.TB, cmd *exec.Cmd, wantSuccess bool) string {
	t.Helper()
	output, err := cmd.CombinedOutput()
	if (err == nil) != wantSuccess {
		t.Fatalf("%s: exit error %v\n%s", cmd, err, output)
	}
	return string(output)
}

// runProgram runs a program in dir, with env added to the environment, and returns its standard output.
func runProgram(t *testing.T, dir string, env []string, program string, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(t.Context(), testenv.Tool(t, program), args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	output, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v\n%s%s", cmd, err, output, &stderr)
	}
	return strings.TrimSpace(string(output))
}

func TestResetPasswordCommandLetsALockedOutAdminIn(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		admin.TryMe().Data()
		srv.Anonymous().TryLogin("admin", "forgotten")
		srv.Anonymous().TryLogin("admin", goodPassword).Throttled()

		contains(t, runCommand(t, srv.DB, false, "new password\n", "admin", "reset-password", "nobody"), `no user signs in as "nobody"`)
		contains(t, runCommand(t, srv.DB, false, "short\n", "admin", "reset-password", "admin"), "at least 8 characters")
		contains(t, runCommand(t, srv.DB, true, " new password\r\n", "admin", "reset-password", "ADMIN"), "Sessions ended: 1")
		admin.TryMe().FailsWith(models.ErrSessionEnded)
		srv.Anonymous().TryLogin("admin", " new password").Data()
	}, "--throttle-account=1")
}

func TestMigrateThenServeUntilSignalled(t *testing.T) {
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		contains(t, runCommand(t, db, true, "", "migrate"), "from schema version 0")
		contains(t, runCommand(t, db, true, "", "migrate"), "up to date")

		var output rostertest.Output
		cmd := command(t, db)
		cmd.Stdout = &output
		check(t, cmd.Start())
		eventually(t, "the greeting", func() bool { return strings.Contains(output.String(), "setupToken") })
		check(t, cmd.Process.Signal(syscall.SIGTERM))
		check(t, cmd.Wait())
	})
}

func TestHelpAndDocsListTheSameSettings(t *testing.T) {
	t.Parallel()
	pages, err := filepath.Glob(filepath.Join(testenv.Root(), "docs", "*.md"))
	check(t, err)
	var docs strings.Builder
	for _, page := range pages {
		docs.WriteString(readFile(t, page))
	}
	help := runCommand(t, testenv.NewDatabase(t, testenv.SQLite), true, "", "--help")
	inHelp := regexp.MustCompile(`\$ROSTER_\w+`).FindAllString(help, -1)
	var inDocs []string
	for _, row := range regexp.MustCompile("(?m)^\\| `(ROSTER_\\w+)`").FindAllStringSubmatch(docs.String(), -1) {
		inDocs = append(inDocs, "$"+row[1])
	}
	contains(t, help, "$ROSTER_DATABASE")
	equal(t, "settings in the docs", models.SortedSet(inDocs), models.SortedSet(inHelp))
}
