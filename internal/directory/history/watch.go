package history

import (
	"context"
	"encoding/json"
	"strings"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	watchInterval = 100 * time.Millisecond
	watchBatch    = 100
	// This much of an entry's hash tells one log from another.
	cursorHashLength = 16
)

var errLogReplaced = models.NewError(models.CodeConflict, "LOG_REPLACED",
	"The database has been put back to another state. Load the data again, and subscribe after a new changeCursor.")

type cursorPosition struct {
	Seq *int64 `json:"seq"`
	// Hash is the start of the entry's hash. Cursors of earlier releases have none.
	Hash string `json:"hash,omitempty"`
}

func logCursor(seq int64, hash string) string {
	return models.EncodeCursor(cursorPosition{Seq: &seq, Hash: models.CutBytes(hash, cursorHashLength)})
}

// ChangeCursor marks the present place in the change log.
func (s *Service) ChangeCursor() string {
	at := s.Log.Position()
	return logCursor(at.Seq, at.Hash)
}

// Watch reads user changes from the log at its reader's pace, so it buffers
// nothing and can start from any cursor.
type Watch struct {
	history *Service
	// through is the last entry read. Taken from a cursor, its hash is cut short.
	through store.Position
	pending []*models.Change
}

// WatchUsers starts after the cursor, or from now.
func (s *Service) WatchUsers(after *string) (*Watch, error) {
	if after == nil {
		return &Watch{history: s, through: s.Log.Position()}, nil
	}
	var at cursorPosition
	if !models.DecodeCursor(*after, &at) || at.Seq == nil || *at.Seq < 0 || *at.Seq > s.Log.Applied() {
		return nil, models.ErrBadCursor
	}
	return &Watch{history: s, through: store.Position{Seq: *at.Seq, Hash: at.Hash}}, nil
}

// Next waits for a change. allowed runs before each one and at every poll; it
// must catch the node up, and its error ends the watch.
func (w *Watch) Next(ctx context.Context, allowed func() error) (*models.UserChange, error) {
	for {
		if err := allowed(); err != nil {
			return nil, err
		}
		for len(w.pending) > 0 {
			change := w.pending[0]
			w.pending = w.pending[1:]
			if event, err := userChange(change); event != nil || err != nil {
				return event, err
			}
		}
		if head := w.history.Log.Position(); head != w.through {
			if err := w.readBatch(ctx, head); err != nil {
				return nil, err
			}
			continue
		}
		// All watches wake at the same moment, and so share one read of the head.
		select {
		case <-time.After(time.Until(time.Now().Truncate(watchInterval).Add(watchInterval))):
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// readBatch reads its last entry again with the next ones, to see that they
// belong to the same log.
func (w *Watch) readBatch(ctx context.Context, head store.Position) error {
	changes, err := w.history.Store.Read(ctx).Changes(w.through.Seq-1, min(head.Seq, w.through.Seq+watchBatch))
	if err != nil {
		return err
	}
	if len(changes) == 0 {
		return errLogReplaced
	}
	first, last := changes[0], changes[len(changes)-1]
	if w.through.Seq > 0 {
		if first.Seq != w.through.Seq || !strings.HasPrefix(first.Hash, w.through.Hash) {
			return errLogReplaced
		}
		changes = changes[1:]
	}
	reached := store.Position{Seq: last.Seq, Hash: last.Hash}
	if reached == w.through {
		// The head has moved, yet no entry leads there.
		return errLogReplaced
	}
	w.pending = changes
	w.through = reached
	return nil
}

// userChange is nil for an entry that neither makes a user's version nor deletes one.
func userChange(change *models.Change) (*models.UserChange, error) {
	event := &models.UserChange{Cursor: logCursor(change.Seq, change.Hash), Kind: models.UserUpdated, UserID: change.TargetID, At: change.At, Version: &change.Version}
	switch {
	case change.Action == models.ActionUserDelete:
		event.Kind = models.UserDeleted
		event.Version = nil
	case change.TargetKind != models.TargetUser || change.Version == 0:
		return nil, nil
	case change.Action == models.ActionUserCreate || change.Action == models.ActionUserRestore:
		event.Kind = models.UserCreated
	}
	details := struct{ Fields *[]string }{&event.Fields}
	return event, json.Unmarshal([]byte(change.Details), &details)
}
