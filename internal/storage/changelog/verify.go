package changelog

import (
	"context"
	"fmt"

	"github.com/roster/roster/internal/storage/store"
)

const verifyBatch = 1000

// Verify recomputes the chain and returns its head, or names the first entry
// that is altered or missing. The newest entries can be cut off together with
// the head, which only an earlier head that was kept elsewhere can show.
func (l *Log) Verify(ctx context.Context, kept store.Position) (store.Position, error) {
	db := l.store.Read(ctx)
	// Read in this order, the head is never behind while other nodes write.
	last, err := db.LastChange()
	if err != nil {
		return store.Position{}, err
	}
	head, err := db.Position()
	if err != nil {
		return store.Position{}, err
	}

	var at store.Position
	for end := max(last, head.Seq); at.Seq < end; {
		changes, err := db.Changes(at.Seq, min(end, at.Seq+verifyBatch))
		if err != nil {
			return at, err
		}
		if len(changes) == 0 {
			return at, missing(at.Seq + 1)
		}
		for _, change := range changes {
			switch {
			case change.Seq != at.Seq+1:
				return at, missing(at.Seq + 1)
			case change.Hash != l.hash(change, at.Hash), change.Seq == kept.Seq && change.Hash != kept.Hash:
				return at, fmt.Errorf("entry %d of the audit log has been altered", change.Seq)
			}
			at = store.Position{Seq: change.Seq, Hash: change.Hash}
		}
	}
	switch {
	case at.Seq < kept.Seq:
		return at, missing(at.Seq + 1)
	case at != head:
		return at, fmt.Errorf("the head of the audit log has been altered: it does not match entry %d", at.Seq)
	}
	return head, nil
}

func missing(seq int64) error { return fmt.Errorf("entry %d of the audit log is missing", seq) }
