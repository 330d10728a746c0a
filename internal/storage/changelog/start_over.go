package changelog

import (
	"fmt"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// A dump is loaded table by table, so caches that are filled after the log has been
// replaced may come from tables that are not yet. Nothing tells when the load ends.
// From then on caches last for a hundredth of the time that has passed: not at all
// at first, and ever longer.
const cacheLifeDivisor = 100

// replacement is the last time that this node found its database replaced.
type replacement struct{ noticed, lastEmptied time.Time }

func (l *Log) cachesAreSuspect() bool {
	last := l.replaced.Load()
	return last != nil && time.Since(last.lastEmptied) >= time.Since(last.noticed)/cacheLifeDivisor
}

// startOver drops all that is in memory, for a node that is far behind or whose
// database has been replaced. While the data has another secret, it fails.
func (l *Log) startOver(db store.Reader) error {
	l.applying.Lock()
	defer l.applying.Unlock()
	head, err := db.Position()
	if err != nil {
		return err
	}
	check, err := db.SecretCheck()
	if err != nil {
		return err
	}
	if err := l.keyring.Follow(check); err != nil {
		return models.Unavailable("SECRET_CHANGED", "This node", fmt.Errorf("restart this node with the secret that the data has now: %w", err))
	}
	if err := l.noteReplacement(db, head); err != nil {
		return err
	}
	for _, f := range l.followers {
		f.forgetAll()
	}
	l.position.Store(&head)
	return nil
}

// noteReplacement runs before the caches are emptied and moved to the head.
func (l *Log) noteReplacement(db store.Reader, head store.Position) error {
	now := time.Now()
	// One log holds both where this node was and where it is going.
	for _, at := range []store.Position{l.Position(), head} {
		held, err := db.Holds(at)
		if err != nil {
			return err
		}
		if !held {
			l.replaced.Store(&replacement{noticed: now, lastEmptied: now})
			return nil
		}
	}
	if last := l.replaced.Load(); last != nil {
		l.replaced.Store(&replacement{noticed: last.noticed, lastEmptied: now})
	}
	return nil
}

// OnStartOver has forgetAll called whenever every cache is emptied.
func (l *Log) OnStartOver(forgetAll func()) {
	l.follow(follower{forget: func(*models.Change) {}, forgetAll: forgetAll})
}
