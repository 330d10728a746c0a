package changelog

import (
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Write is a transaction that holds the head of the log, so no other change can
// commit during it. The cached catalog and the cached actor are up to date when
// it starts. Any other user may not be, so read those through Tx.
type Write struct {
	// Tx changes rows without logging that: pair it with Record.
	Tx    store.Tx
	Now   time.Time
	Actor models.Actor

	log     *Log
	address string
	head    store.Head
	changes []*models.Change
}

// Entry is the part of a change that its writer knows.
type Entry struct {
	Action  string
	Kind    models.TargetKind
	ID      string
	Version int
	// Details must hold no personal data: it cannot be erased.
	Details map[string]any
}

// Record adds an entry, to be committed with the rest of the write.
func (w *Write) Record(entry Entry) {
	change := &models.Change{
		Seq: w.head.Seq + 1, At: w.Now, Action: entry.Action, ActorID: w.Actor.ID(),
		TargetKind: entry.Kind, TargetID: entry.ID, Version: entry.Version, Details: "{}",
	}
	if entry.Details != nil {
		change.Details = models.JSON(entry.Details)
	}
	// An address is erased with its user, so it is kept only for a user.
	if change.ActorID != nil {
		change.Address = models.NilIfEmpty(w.address)
	}
	change.Hash = w.log.hash(change, w.head.Hash)
	w.head = store.Head{Seq: change.Seq, Hash: change.Hash}
	w.changes = append(w.changes, change)
}

// Recorded returns the entries so far.
func (w *Write) Recorded() []*models.Change { return w.changes }

// eraseDeletedActors takes deleted users' addresses out of the entries of one
// transaction. Those are stored last, after a deletion has erased the older ones.
func eraseDeletedActors(changes []*models.Change) {
	for _, deletion := range changes {
		if deletion.Action != models.ActionUserDelete {
			continue
		}
		for _, change := range changes {
			if models.Text(change.ActorID) == deletion.TargetID {
				change.Address = nil
			}
		}
	}
}
