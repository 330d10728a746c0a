package changelog

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestMain(m *testing.M) { testenv.Main(m) }

func openLog(t *testing.T, db testenv.Database) *Log {
	t.Helper()
	s, err := store.Open(t.Context(), config.Storage{Database: db.URL, DataDir: db.DataDir})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = s.Close() })
	keyring, err := secret.NewKeyring(strings.Repeat("s", secret.MinLength))
	if err != nil {
		t.Fatal(err)
	}
	return New(s, store.Position{}, keyring, time.Now)
}

// expiring is a context whose deadline passes when the test says so.
func expiring(t *testing.T) (ctx context.Context, expire func()) {
	t.Helper()
	ctx, cancel := context.WithCancelCause(t.Context())
	return ctx, func() { cancel(context.DeadlineExceeded) }
}

type call struct {
	ctx  context.Context
	work func(*Write) error
}

// writeTogether makes the calls, in order, for one transaction.
func writeTogether(l *Log, calls ...call) (answers []chan error) {
	l.writing = true
	for i, c := range calls {
		answer := make(chan error, 1)
		answers = append(answers, answer)
		go func() { answer <- l.Write(c.ctx, c.work) }()
		for queued := 0; queued <= i; time.Sleep(time.Millisecond) {
			l.queueing.Lock()
			queued = len(l.queue)
			l.queueing.Unlock()
		}
	}
	go l.drain()
	return answers
}

func recordOne(w *Write) error {
	w.Record(Entry{Action: models.ActionUserUpdate, Kind: models.TargetUser, ID: "someone"})
	return nil
}

func wantEntries(t *testing.T, l *Log, want int64) {
	t.Helper()
	if head, err := l.store.Read(t.Context()).Head(); err != nil || head.Seq != want {
		t.Errorf("%d entries (%v), want %d", head.Seq, err, want)
	}
}

func TestACallerDoesNotWaitForASlowerOneInItsTransaction(t *testing.T) {
	t.Parallel()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		log, finish := openLog(t, db), make(chan struct{})
		hurried, expire := expiring(t)
		answers := writeTogether(log, call{hurried, recordOne}, call{t.Context(), func(w *Write) error {
			expire()
			<-finish
			return recordOne(w)
		}})
		if err := <-answers[0]; !errors.Is(err, store.ErrUnconfirmed) || !models.HasCode(err, models.CodeUnavailable) {
			t.Errorf("the caller whose time ran out: %v", err)
		}
		close(finish)
		if err := <-answers[1]; err != nil {
			t.Errorf("the slower caller: %v", err)
		}
		wantEntries(t, log, 2)
	})
}

func TestWorkThatRunsOutOfTimeIsStoppedAndTheOthersCommit(t *testing.T) {
	t.Parallel()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		log := openLog(t, db)
		hurried, expire := expiring(t)
		stuck := func(w *Write) error {
			_ = recordOne(w)
			expire()
			<-w.Tx.Context().Done()
			return w.Tx.Context().Err()
		}
		answers := writeTogether(log, call{t.Context(), recordOne}, call{hurried, stuck}, call{t.Context(), recordOne})
		if err := <-answers[1]; err == nil || models.Shown(err).Code != models.CodeUnavailable {
			t.Errorf("the caller whose time ran out: %v", err)
		}
		if err := errors.Join(<-answers[0], <-answers[2]); err != nil {
			t.Errorf("the others: %v", err)
		}
		wantEntries(t, log, 2)
	})
}

func TestACancelledCallerStillLearnsThatItsWriteCommitted(t *testing.T) {
	t.Parallel()
	testenv.EachEngine(t, func(t *testing.T, db testenv.Database) {
		log := openLog(t, db)
		leaving, cancel := context.WithCancel(t.Context())
		defer cancel()
		answers := writeTogether(log, call{leaving, recordOne}, call{t.Context(), func(w *Write) error {
			cancel()
			return recordOne(w)
		}})
		if err := errors.Join(<-answers[0], <-answers[1]); err != nil {
			t.Error(err)
		}
		wantEntries(t, log, 2)
	})
}
