// Package changelog is the one write path, and keeps a node's caches fresh.
//
// The log is a table of entries, one for each change, numbered without gaps. Each
// entry's hash covers the hash before it, so Verify finds one that was altered.
// A single row, the head, holds the newest number and hash.
//
// To change anything, call Log.Write. Its transaction locks the head, so changes
// happen one at a time across all nodes. It runs the caller's work, and stores the
// entries that the work recorded. Writes that are waiting on a node share one
// transaction, each in a savepoint, and none is answered before the commit.
//
// To answer from memory, call Log.CatchUp first. It reads the head, and has each
// Cache and Value forget what the new entries name. If the node is far behind, or
// the hashes show that the database was replaced, they forget everything.
package changelog

import (
	"math"
	"sync"
	"sync/atomic"

	"github.com/roster/roster/internal/storage/batch"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Log is one node's view of the change log.
type Log struct {
	store   *store.Store
	keyring *secret.Keyring
	clock   models.Clock

	// Writes wait here rather than on the head row with a connection each.
	writes   *batch.Queue[*job]
	catchUps *batch.Queue[chan error]

	applying  sync.Mutex
	position  atomic.Pointer[store.Position]
	followers []follower
	replaced  atomic.Pointer[replacement]
}

// New starts following the log from a position.
func New(db *store.Store, from store.Position, keyring *secret.Keyring, clock models.Clock) *Log {
	log := &Log{store: db, keyring: keyring, clock: clock}
	log.writes = batch.NewQueue(maxGroup, log.commitAll)
	log.catchUps = batch.NewQueue(math.MaxInt, log.answerCatchUps)
	log.position.Store(&from)
	return log
}

// Position is that of the last change that this node's caches reflect.
func (l *Log) Position() store.Position { return *l.position.Load() }

// Applied is the number of that change.
func (l *Log) Applied() int64 { return l.Position().Seq }

func (l *Log) hash(change *models.Change, previousHash string) string {
	return l.keyring.Hash("change log", change.Chained(previousHash))
}
