package changelog

import (
	"context"
	"time"

	"github.com/roster/roster/internal/storage/store"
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
	db := l.store.Read(ctx)
	if l.cachesAreSuspect() {
		return l.startOver(db)
	}
	before := l.Position()
	head, err := db.Position()
	if err != nil {
		return err
	}
	return l.advance(db, before, head)
}

// advanceTo moves the caches to a head that the caller has locked.
func (l *Log) advanceTo(db store.Reader, head store.Head) error {
	return l.advance(db, l.Position(), head.Position())
}

// advance moves the caches from where they were before the head was read.
func (l *Log) advance(db store.Reader, before, head store.Position) error {
	if head == before {
		return nil
	}
	if behind := head.Seq - before.Seq; behind > 0 && behind <= maxReplay {
		changes, err := db.Changes(before.Seq, head.Seq)
		if err != nil {
			return err
		}
		l.apply(changes)
	}
	after := l.Position()
	if after == head {
		return nil
	}
	if after.Seq > head.Seq {
		// Usually this node has just applied a later change.
		if sameLog, err := db.Holds(after); sameLog || err != nil {
			return err
		}
	}
	return l.startOver(db)
}

// apply takes those of the changes that continue the log as this node knows it.
func (l *Log) apply(changes []*models.Change) {
	l.applying.Lock()
	defer l.applying.Unlock()
	for _, change := range changes {
		at := l.Position()
		if change.Seq != at.Seq+1 || change.Hash != l.hash(change, at.Hash) {
			continue
		}
		if change.TargetKind == models.TargetSecret {
			// Only startOver gets past this, once it has checked the node's secret.
			return
		}
		for _, f := range l.followers {
			f.forget(change)
		}
		l.position.Store(&store.Position{Seq: change.Seq, Hash: change.Hash})
	}
}

func (l *Log) follow(f follower) {
	l.applying.Lock()
	defer l.applying.Unlock()
	l.followers = append(l.followers, f)
}
