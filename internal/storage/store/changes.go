package store

import (
	"cmp"
	"errors"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"github.com/roster/roster/models"
)

var forUpdate = clause.Locking{Strength: clause.LockingStrengthUpdate}

// Head is the number and the hash of the newest change.
type Head struct {
	Seq  int64
	Hash string
	// Users is how many there are.
	Users int `gorm:"column:user_count"`
}

// Position is a place in the change log. The hashes form a chain, so two logs
// that hold the same position have the same entries up to it.
type Position struct {
	Seq  int64
	Hash string
}

// Position is where the log ends.
func (h Head) Position() Position { return Position{Seq: h.Seq, Hash: h.Hash} }

var errNoHead = errors.New("the change log has lost its head row")

func (r Reader) head() *gorm.DB { return r.db.Table("change_head").Where("id = 1") }

// Head reads the head of the change log.
func (r Reader) Head() (Head, error) { return readHead(r.head()) }

// Position reads where the log ends. Unlike Head, it works on every schema version.
func (r Reader) Position() (Position, error) {
	head, err := readHead(r.head().Select("seq", "hash"))
	return head.Position(), err
}

// LockHead reads the head and holds back every other change until the commit.
// SQLite's dialect drops the clause: there a transaction has the only write lock.
func (tx Tx) LockHead() (Head, error) { return readHead(tx.head().Clauses(forUpdate)) }

func readHead(query *gorm.DB) (Head, error) {
	heads, err := all[*Head](query)
	if len(heads) == 0 {
		return Head{}, cmp.Or(err, errNoHead)
	}
	return *heads[0], nil
}

// AppendChanges adds entries and moves the head to the last of them.
func (tx Tx) AppendChanges(changes []*models.Change) error {
	newUsers := 0
	for _, c := range changes {
		switch c.Action {
		case models.ActionUserCreate, models.ActionUserRestore:
			newUsers++
		case models.ActionUserDelete:
			newUsers--
		}
	}
	if err := insertAll(tx.db, changes); err != nil {
		return err
	}
	last := changes[len(changes)-1]
	return tx.db.Exec("UPDATE change_head SET seq = ?, hash = ?, user_count = user_count + ? WHERE id = 1", last.Seq, last.Hash, newUsers).Error
}

// ListChanges reads a page of the log, newest first.
func (r Reader) ListChanges(filter models.ChangeFilter, request models.PageRequest) (*models.ChangePage, error) {
	db := whereWithin(r.db.Table("changes"), "at", filter.At)
	db = whereEqual(db, "actor_id", filter.ActorID)
	db = whereEqual(db, "target_id", filter.TargetID)
	db = whereEqual(db, "target_kind", filter.TargetKind)
	db = whereEqual(db, "action", filter.Action)
	return wholeRows(keyset[models.Change]{column: sortBy("seq", func(c *models.Change) int64 { return c.Seq }), descending: true}).page(db, request)
}

// Holds reports whether the log has an entry at the position.
func (r Reader) Holds(at Position) (bool, error) {
	return exists(r.db.Table("changes").Where("seq = ? AND hash = ?", at.Seq, at.Hash))
}

// LastChange is the highest number in the log, whatever the head says.
func (r Reader) LastChange() (seq int64, err error) {
	err = r.db.Raw("SELECT COALESCE(MAX(seq), 0) FROM changes").Scan(&seq).Error
	return seq, err
}

// Changes reads the entries numbered above after and up to through, in order.
func (r Reader) Changes(after, through int64) ([]*models.Change, error) {
	return all[*models.Change](r.db.Where("seq > ? AND seq <= ?", after, through).Order("seq"))
}
