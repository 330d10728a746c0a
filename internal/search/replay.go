package search

import (
	"errors"
	"maps"
	"slices"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	entriesPerBatch = 1000
	// Further behind than both of these, a build is quicker than the log.
	maxReplay   = 5000
	replayShare = 10
)

var errLogDiverged = errors.New("the change log does not continue from the search index")

// reflects takes an applied that was read after the snapshot was. A snapshot is
// ahead of that, or has another hash, only when the database has been replaced.
func (s *snapshot) reflects(needed int64, applied store.Position) bool {
	return s.head == applied || (needed <= s.head.Seq && s.head.Seq < applied.Seq)
}

func (s *snapshot) isFarBehind(applied int64) bool {
	return applied-s.head.Seq > int64(max(maxReplay, s.users()/replayShare))
}

// replayBatch returns a snapshot that is nearer to the entry numbered target.
func (s *snapshot) replayBatch(db store.Reader, target int64) (*snapshot, error) {
	entries, err := entriesAfter(db, s.head, min(target, s.head.Seq+entriesPerBatch))
	if err != nil {
		return nil, err
	}
	changed, rebuildAsked := map[string]*store.SearchableUser{}, s.rebuildAsked
	for _, entry := range entries {
		if entry.TargetKind == models.TargetUser {
			changed[entry.TargetID] = nil
		}
		rebuildAsked = rebuildAsked || entry.TargetKind == models.TargetSearchIndex
	}
	if len(changed) > 0 {
		users, err := db.SearchableUsers(slices.Collect(maps.Keys(changed)))
		if err != nil {
			return nil, err
		}
		for _, user := range users {
			changed[user.ID] = user
		}
	}
	next, last := s.with(changed), entries[len(entries)-1]
	next.head, next.rebuildAsked = store.Position{Seq: last.Seq, Hash: last.Hash}, rebuildAsked
	return next, nil
}

// entriesAfter also reads the head's own entry. Its hash tells whether a backup
// was restored and the log has since grown past the same number.
func entriesAfter(db store.Reader, head store.Position, last int64) ([]*models.Change, error) {
	if last <= head.Seq {
		return nil, errLogDiverged
	}
	entries, err := db.Changes(head.Seq-1, last)
	if err != nil {
		return nil, err
	}
	if head.Seq > 0 {
		if len(entries) == 0 || entries[0].Hash != head.Hash {
			return nil, errLogDiverged
		}
		entries = entries[1:]
	}
	if int64(len(entries)) != last-head.Seq {
		return nil, errLogDiverged
	}
	return entries, nil
}
