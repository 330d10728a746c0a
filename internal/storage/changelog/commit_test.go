package changelog

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"

	"github.com/roster/roster/internal/testkit/expect"
)

func TestMain(m *testing.M) { testenv.Main(m) }

// eachLog runs a test on an empty log on each engine.
func eachLog(t *testing.T, test func(*testing.T, *Log, testenv.Database)) {
	t.Helper()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		s, err := store.Open(t.Context(), config.Storage{Database: db.URL, DataDir: db.DataDir})
		expect.NoError(t, err)
		defer s.Close()
		keyring, err := secret.NewKeyring(strings.Repeat("s", secret.MinLength))
		expect.NoError(t, err)
		test(t, New(s, store.Position{}, keyring, time.Now), db)
	})
}

// expiring is a context whose deadline passes when the test says so.
func expiring(t *testing.T) (ctx context.Context, expire func()) {
	t.Helper()
	ctx, cancel := context.WithCancelCause(t.Context())
	return ctx, func() { cancel(context.DeadlineExceeded) }
}

// queueTogether has the jobs arrive while the writer is busy, and returns their answers.
func queueTogether(l *Log, jobs ...*job) []error {
	busy := make(chan struct{})
	l.writes.Add(newJob(context.Background(), func(*Write) error {
		busy <- struct{}{}
		<-busy
		return nil
	}))
	<-busy
	for _, j := range jobs {
		l.writes.Add(j)
	}
	close(busy)
	var answers []error
	for _, j := range jobs {
		answers = append(answers, j.wait())
	}
	return answers
}

func as(ctx context.Context, userID string) context.Context {
	return models.WithActor(ctx, models.Actor{User: &models.User{ID: userID}})
}

func recording(ctx context.Context, entry Entry) *job {
	return newJob(ctx, func(w *Write) error {
		w.Record(entry)
		return nil
	})
}

// save stores a row and records an entry, both under the name. The rows are
// signing keys, which are read newest first, so each is made older than the last.
func save(w *Write, name string) error {
	w.Record(Entry{Action: models.ActionUserUpdate, Kind: models.TargetUser, ID: name})
	return w.Tx.ReplaceSigningKey(&store.SigningKey{ID: name, CreatedAt: time.Unix(1e9-w.head.Seq, 0)}, w.Now)
}

func saving(ctx context.Context, name string) *job {
	return newJob(ctx, func(w *Write) error { return save(w, name) })
}

// wantCommitted checks the rows and the entries, as another connection sees them.
func wantCommitted(t *testing.T, l *Log, want ...string) {
	t.Helper()
	db := l.store.Read(t.Context())
	keys, keysErr := db.SigningKeys()
	changes, changesErr := db.Changes(0, maxGroup)
	// Verify fails on a gap in the numbers.
	_, chainErr := l.Verify(t.Context(), store.Position{})
	var rows, entries []string
	for _, key := range keys {
		rows = append(rows, key.ID)
	}
	for _, change := range changes {
		entries = append(entries, change.TargetID)
	}
	err := errors.Join(keysErr, changesErr, chainErr)
	if err != nil || !slices.Equal(rows, want) || !slices.Equal(entries, want) {
		t.Errorf("rows %v and entries %v (%v), want %v", rows, entries, err, want)
	}
}

func TestWaitingWritesShareATransactionUnlessTheCachesWouldBeStale(t *testing.T) {
	for name, c := range map[string]struct {
		first  Entry
		shared bool
	}{
		"after a change to another user": {Entry{Kind: models.TargetUser, ID: "bob"}, true},
		"after a change to the actor":    {Entry{Kind: models.TargetUser, ID: "ada"}, false},
		"after a change to the catalog":  {Entry{Kind: models.TargetRole, ID: "viewer"}, false},
	} {
		t.Run(name, func(t *testing.T) {
			eachLog(t, func(t *testing.T, log *Log, _ testenv.Database) {
				second := newJob(as(t.Context(), "ada"), func(*Write) error {
					committed, err := log.store.Read(t.Context()).Position()
					if shared := committed.Seq == 0; shared != c.shared || log.Position() != committed {
						t.Errorf("%d entries are committed, and the caches show %d", committed.Seq, log.Applied())
					}
					return err
				})
				expect.NoError(t, errors.Join(queueTogether(log, recording(t.Context(), c.first), second)...))
			})
		})
	}
}

func TestARefusalOrAPanicUndoesOnlyItsOwnWork(t *testing.T) {
	eachLog(t, func(t *testing.T, log *Log, _ testenv.Database) {
		ctx := t.Context()
		refused := newJob(ctx, func(w *Write) error { return errors.Join(save(w, "refused"), models.ErrUserNotFound) })
		broken := newJob(ctx, func(w *Write) error { panic(fmt.Sprint("broken ", save(w, "broken"))) })
		answers := queueTogether(log, saving(ctx, "a"), refused, saving(ctx, "b"), broken, saving(ctx, "c"))
		if !errors.Is(answers[1], models.ErrUserNotFound) || !strings.HasPrefix(fmt.Sprint(answers[3]), "panic: broken <nil>") {
			t.Errorf("the two that failed: %v; %v", answers[1], answers[3])
		}
		if err := errors.Join(answers[0], answers[2], answers[4]); err != nil {
			t.Errorf("the others: %v", err)
		}
		wantCommitted(t, log, "a", "b", "c")
	})
}

func TestNoWriteIsAcknowledgedBeforeTheCommit(t *testing.T) {
	eachLog(t, func(t *testing.T, log *Log, db testenv.Database) {
		// The transaction fails at its last statement, when all the work has run.
		if _, err := db.Open(t).ExecContext(t.Context(), "ALTER TABLE change_head RENAME COLUMN user_count TO lost"); err != nil {
			t.Fatal(err)
		}
		jobs := []*job{saving(t.Context(), "a"), saving(t.Context(), "b")}
		for i, err := range queueTogether(log, jobs...) {
			if err == nil || !jobs[i].started {
				t.Errorf("write %d: ran %t, answered %v", i, jobs[i].started, err)
			}
		}
		wantCommitted(t, log)
	})
}

func TestDeletionErasesTheAddressOfAChangeInTheSameTransaction(t *testing.T) {
	eachLog(t, func(t *testing.T, log *Log, _ testenv.Database) {
		from := models.WithClient(t.Context(), models.Client{Address: "192.0.2.1"})
		deletion := recording(from, Entry{Action: models.ActionUserDelete, Kind: models.TargetUser, ID: "ada"})
		answers := queueTogether(log, saving(as(from, "ada"), "a"), saving(as(from, "bob"), "b"), deletion)
		changes, err := log.store.Read(t.Context()).Changes(0, 2)
		expect.NoError(t, errors.Join(append(answers, err)...))
		if changes[0].Address != nil || models.Text(changes[1].Address) != "192.0.2.1" {
			t.Errorf("want only bob's address in %s", models.JSON(changes))
		}
	})
}

func TestACallerDoesNotWaitForASlowerOneInItsTransaction(t *testing.T) {
	eachLog(t, func(t *testing.T, log *Log, _ testenv.Database) {
		ctx, expire := expiring(t)
		hurried := saving(ctx, "hurried")
		finish := make(chan struct{})
		slower := newJob(t.Context(), func(w *Write) error {
			expire()
			<-finish
			return save(w, "slower")
		})
		go log.commitAll([]*job{hurried, slower})
		if err := hurried.wait(); !errors.Is(err, store.ErrUnconfirmed) || !models.HasCode(err, models.CodeUnavailable) {
			t.Errorf("the caller whose time ran out: %v", err)
		}
		close(finish)
		if err := slower.wait(); err != nil {
			t.Errorf("the slower caller: %v", err)
		}
		wantCommitted(t, log, "hurried", "slower")
	})
}

func TestWorkThatRunsOutOfTimeIsStoppedAndTheOthersCommit(t *testing.T) {
	eachLog(t, func(t *testing.T, log *Log, _ testenv.Database) {
		hurried, expire := expiring(t)
		stuck := newJob(hurried, func(w *Write) error {
			_ = save(w, "stuck")
			expire()
			<-w.Tx.Context().Done()
			return w.Tx.Context().Err()
		})
		answers := queueTogether(log, saving(t.Context(), "a"), stuck, saving(t.Context(), "b"))
		if err := answers[1]; err == nil || models.Shown(err).Code != models.CodeUnavailable {
			t.Errorf("the caller whose time ran out: %v", err)
		}
		if err := errors.Join(answers[0], answers[2]); err != nil {
			t.Errorf("the others: %v", err)
		}
		wantCommitted(t, log, "a", "b")
	})
}

func TestACancelledCallerStillLearnsThatItsWriteCommitted(t *testing.T) {
	eachLog(t, func(t *testing.T, log *Log, _ testenv.Database) {
		leaving, cancel := context.WithCancel(t.Context())
		defer cancel()
		staying := newJob(t.Context(), func(w *Write) error {
			cancel()
			return save(w, "staying")
		})
		expect.NoError(t, errors.Join(queueTogether(log, saving(leaving, "leaving"), staying)...))
		wantCommitted(t, log, "leaving", "staying")
	})
}
