// Package changelog is the one write path, and keeps what a node holds in
// memory in step with it.
package changelog

import (
	"sync"
	"sync/atomic"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Log is one node's view of the change log.
type Log struct {
	store   *store.Store
	keyring *secret.Keyring
	clock   models.Clock

	// One goroutine at a time writes for this node, so that the others wait here
	// rather than on the head row with a connection each.
	queueing sync.Mutex
	queue    []*job
	writing  bool

	applying  sync.Mutex
	position  atomic.Pointer[store.Position]
	followers []follower
	replaced  atomic.Pointer[replacement]

	rounds    sync.Mutex
	nextRound *round
	reading   bool
}

// New starts following the log from a position.
func New(db *store.Store, from store.Position, keyring *secret.Keyring, clock models.Clock) *Log {
	log := &Log{store: db, keyring: keyring, clock: clock}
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
