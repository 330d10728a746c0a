package changelog

import (
	"context"
	"time"

	"github.com/roster/roster/internal/store"
	"github.com/roster/roster/models"
)

const (
	// Further behind than this, emptying the caches is cheaper than reading the log.
	maxReplay   = 2000
	headTimeout = 5 * time.Second
)

// follower is something in memory that changes make stale.
type follower interface {
	forget(change *models.Change)
	forgetAll()
}

// round is one read of the head, shared by all who asked before it began.
type round struct {
	done chan struct{}
	err  error
}

// CatchUp applies every change that was committed before the call, on any node.
func (l *Log) CatchUp(ctx context.Context) error {
	l.rounds.Lock()
	if l.nextRound == nil {
		l.nextRound = &round{done: make(chan struct{})}
	}
	joined := l.nextRound
	if !l.reading {
		l.reading = true
		go l.runRounds()
	}
	l.rounds.Unlock()

	select {
	case <-joined.done:
		return joined.err
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (l *Log) runRounds() {
	for {
		l.rounds.Lock()
		current := l.nextRound
		l.nextRound, l.reading = nil, current != nil
		l.rounds.Unlock()
		if current == nil {
			return
		}
		current.err = l.readHead()
		close(current.done)
	}
}

func (l *Log) readHead() error {
	ctx, cancel := context.WithTimeout(context.Background(), headTimeout)
	defer cancel()
	db, applied := l.store.Read(ctx), l.Applied()
	head, err := db.Head()
	if err != nil {
		return err
	}
	return l.advance(db, applied, head.Seq)
}

// advanceTo moves the caches to a head that the caller has locked.
func (l *Log) advanceTo(db store.Reader, head store.Head) error {
	return l.advance(db, l.Applied(), head.Seq)
}

// advance moves the caches to a head that was read after applied was.
func (l *Log) advance(db store.Reader, applied, head int64) error {
	if head == applied {
		return nil
	}
	if head > applied && head-applied <= maxReplay {
		changes, err := db.Changes(applied, head)
		if err != nil {
			return err
		}
		if int64(len(changes)) == head-applied {
			l.apply(changes)
			return nil
		}
	}
	// Far behind, entries are missing, or the database went back to a backup.
	l.applying.Lock()
	defer l.applying.Unlock()
	for _, f := range l.followers {
		f.forgetAll()
	}
	if now := l.Applied(); now == applied || now < head {
		l.applied.Store(head)
	}
	return nil
}

// apply takes consecutive changes, the first of which is at most the next one.
func (l *Log) apply(changes []*models.Change) {
	l.applying.Lock()
	defer l.applying.Unlock()
	for _, change := range changes {
		if change.Seq != l.Applied()+1 {
			continue
		}
		for _, f := range l.followers {
			f.forget(change)
		}
		l.applied.Store(change.Seq)
	}
}

func (l *Log) follow(f follower) {
	l.applying.Lock()
	defer l.applying.Unlock()
	l.followers = append(l.followers, f)
}
