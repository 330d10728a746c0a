package store

import (
	"time"

	"gorm.io/gorm/clause"
)

// Ticket is the stored side of a single-use token.
type Ticket struct {
	Hash      string `gorm:"primaryKey"`
	UserID    *string
	Sealed    string
	ExpiresAt time.Time
}

// Ticket finds a ticket that has not expired, or returns nil.
func (r Reader) Ticket(hash string, now time.Time) (*Ticket, error) {
	return first[Ticket](r.db.Where("hash = ? AND expires_at > ?", hash, now))
}

// PutTicket stores a ticket, in place of any with the same hash.
func (tx Tx) PutTicket(ticket *Ticket) error {
	return tx.db.Clauses(clause.OnConflict{UpdateAll: true}).Create(ticket).Error
}

// SpendTicket removes a ticket, and reports whether it was still there as it was read.
func (tx Tx) SpendTicket(ticket *Ticket) (bool, error) {
	removed, err := affected(tx.db.Exec("DELETE FROM tickets WHERE hash = ? AND sealed = ?", ticket.Hash, ticket.Sealed))
	return removed > 0, err
}
