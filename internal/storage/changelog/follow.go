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
type follower struct {
	forget    func(*models.Change)
	forgetAll func()
}

// CatchUp applies every change that was committed before the call, on any node.
func (l *Log) CatchUp(ctx context.Context) error {
	answer := make(chan error, 1)
	l.catchUps.Add(answer)
	select {
	case err := <-answer:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}

// answerCatchUps reads the head once, for all who asked before the read began.
func (l *Log) answerCatchUps(answers []chan error) {
	err := l.readHead()
	for _, answer := range answers {
		answer <- err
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

// advance brings the caches up to the head. before is where they were when the
// head was read: this node's own commits may have moved them since.
func (l *Log) advance(db store.Reader, before, head store.Position) error {
	if head == before {
		return nil
	}
	behind := head.Seq - before.Seq
	if behind > 0 && behind <= maxReplay {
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
		// Either this node has just applied a later change, or the log is another one.
		sameLog, err := db.Holds(after)
		if sameLog || err != nil {
			return err
		}
	}
	return l.startOver(db)
}

// apply has the followers forget what the changes name. It skips a change that is
// not the next in the chain, such as one that it has applied already.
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
