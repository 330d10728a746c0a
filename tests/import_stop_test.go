package tests

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/chromedp/chromedp"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/internal/transfer/importer"
	"github.com/roster/roster/models"
)

// twoBatches ends in the user "last", who is alone in the second batch.
var twoBatches = "username,groups\n" + numbered(2000, "user#,\n") + "last,latecomers\n"

// failOnInserting has the database itself refuse one username.
func failOnInserting(t *testing.T, db testenv.Database, username string) {
	t.Helper()
	body := "IF NEW.username = '" + username + "' THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'staged fault'; END IF"
	if db.Engine == testenv.SQLite {
		body = "WHEN NEW.username = '" + username + "' BEGIN SELECT RAISE(ABORT, 'staged fault'); END"
	}
	db.Exec(t, "CREATE TRIGGER fault BEFORE INSERT ON users FOR EACH ROW "+body)
}

func TestImportThatFailsHalfWaySaysWhatItWrote(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		failOnInserting(t, srv.DB, "last")
		answer := upload(t, admin, importUsers, vars{}, twoBatches)
		answer.Want("errors.0.extensions.code", models.CodeInternal)
		answer.At("data.importUsers").Want("written", true).Want("created", 2000).Want("unwritten", 1)
		contains(t, answer.Str("errors.0.message"), "after it wrote 2000 new and 0 updated users")
		omits(t, answer.Text, "staged fault")
		equal(t, "users", countUsers(t, srv.DB), "2001")

		output := importText(t, srv.DB, false, twoBatches)
		contains(t, output, "0 new, 0 updated, 2000 unchanged, 0 skipped, 0 invalid, 1 not written", "before it wrote anything", "staged fault")
		omits(t, output, "latecomers")

		srv.DB.Exec(t, "DROP TRIGGER fault")
		contains(t, importText(t, srv.DB, true, twoBatches), "1 new", "latecomers")
	})
}

func TestImportStopsAtARowThatWentBadAfterTheCheck(t *testing.T) {
	for name, skipInvalid := range map[string]bool{"stopping": false, "skipping": true} {
		t.Run(name, func(t *testing.T) {
			rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
				raced := false
				takeTheName := func(writing bool, _ float64) {
					if writing && !raced {
						raced = true
						admin.Create(vars{"username": "last"})
					}
				}
				path := writeFile(t, "users.csv", twoBatches+"neighbour,\n")
				options := models.ImportOptions{OnConflict: models.ConflictFail, SkipInvalid: skipInvalid}
				report, err := srv.App.Importer.Run(models.WithActor(t.Context(), models.SystemActor), path, options, importer.Watcher{Progress: takeTheName})

				equal(t, "the problem's row", report.Problems[0].Row, "row 2002")
				counts := []int{report.Created, report.Invalid, report.Unwritten}
				if skipInvalid {
					check(t, err)
					equal(t, "new, invalid and unwritten", counts, []int{2001, 1, 0})
					equal(t, "users", countUsers(t, srv.DB), "2003")
					return
				}
				equal(t, "reason", models.Shown(err).Reason, "CHANGED_SINCE_CHECK")
				equal(t, "new, invalid and unwritten", counts, []int{2000, 1, 1})
				equal(t, "users", countUsers(t, srv.DB), "2002")
			})
		})
	}
}

func TestImportCancelledAfterTheCheckSaysThatItWroteNothing(t *testing.T) {
	srv, _ := rostertest.One(t)
	ctx, cancel := context.WithCancel(models.WithActor(t.Context(), models.SystemActor))
	defer cancel()
	watcher := importer.Watcher{Progress: func(bool, float64) { cancel() }}
	report, err := srv.App.Importer.Run(ctx, writeFile(t, "users.csv", "username\nada\n"), models.ImportOptions{}, watcher)
	contains(t, err.Error(), "before it wrote anything", "interrupted")
	equal(t, "written", report.Written, false)
	equal(t, "users", countUsers(t, srv.DB), "1")
}

func TestImportCancelledAtAnyStatementCountsWhatIsStored(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, _ *client) {
		// Each round cancels one statement later in the writing, until one is too late.
		for statements, finished := int64(0), false; !finished; statements++ {
			ctx, cancel := context.WithCancel(models.WithActor(t.Context(), models.SystemActor))
			var cancelling sync.WaitGroup
			afterTheCheck := func(writing bool, _ float64) {
				if writing {
					return
				}
				limit := srv.App.Store.Statements() + statements
				cancelling.Go(func() {
					for srv.App.Store.Statements() < limit && ctx.Err() == nil {
						runtime.Gosched()
					}
					cancel()
				})
			}
			prefix := fmt.Sprintf("round%d-", statements)
			path := writeFile(t, "users.csv", "username\n"+numbered(300, prefix+"#\n"))
			report, err := srv.App.Importer.Run(ctx, path, models.ImportOptions{}, importer.Watcher{Progress: afterTheCheck})
			cancel()
			cancelling.Wait()

			stored := srv.DB.Query(t, "SELECT id FROM users WHERE username LIKE ?", prefix+"%")
			if !errors.Is(err, store.ErrUnconfirmed) {
				equal(t, "new users in "+prefix, report.Created, len(stored))
			}
			finished = err == nil
		}
	})
}

func TestImportStoppedByASignalSaysWhatItWrote(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows cannot interrupt another process")
	}
	signals := map[string]os.Signal{testenv.SQLite: os.Interrupt, testenv.MySQL: syscall.SIGHUP}
	if signal.Ignored(syscall.SIGHUP) {
		signals[testenv.MySQL] = syscall.SIGTERM
	}
	rostertest.Each(t, func(t *testing.T, srv *server, _ *client) {
		// Hashing the second batch's passwords leaves time for the signal.
		file := "username,password\n" + numbered(2000, "user#,\n") + numbered(100, "slow#,"+goodPassword+"\n")
		var output strings.Builder
		importing := command(t, srv.DB, "import", "--bcrypt-cost=13", writeFile(t, "users.csv", file))
		importing.Stdout, importing.Stderr = &output, &output
		check(t, importing.Start())
		eventually(t, "the first batch", func() bool { return countUsers(t, srv.DB) != "1" })
		check(t, importing.Process.Signal(signals[srv.DB.Engine]))

		equal(t, "success", importing.Wait() == nil, false)
		contains(t, output.String(), "2000 new", "100 not written", "after it wrote 2000 new", "interrupted")
		equal(t, "users", countUsers(t, srv.DB), "2001")
	})
}

func TestConsoleShowsHowFarAFailedImportGot(t *testing.T) {
	srv, _, page := consoleAsAdmin(t)
	failOnInserting(t, srv.DB, "last")
	page.press("Import").at("Import").do(chromedp.SetUploadFiles(chromedp.CSS("input[type=file]"), names{writeFile(t, "users.csv", twoBatches)}))
	page.press("Preview").press("Import 2,001 users").sees("stopped after it wrote 2000 new", "Not written")
}
