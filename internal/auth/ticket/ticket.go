// Package ticket issues short-lived, single-use tokens. The database holds only
// a token's keyed hash, and what it stands for encrypted.
package ticket

import (
	"cmp"
	"encoding/json"
	"time"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Kind is one use of tickets, each of which stands for a T.
type Kind[T any] struct {
	Purpose string
	Life    time.Duration
	// Ended is the error for a ticket that is unknown, expired or spent.
	Ended error
}

// Ticket is one that was found alive.
type Ticket[T any] struct {
	Data      T
	UserID    string
	ExpiresAt time.Time

	row   *store.Ticket
	ended error
}

// Issue stores a ticket under a new token. It is deleted with its user, if it has one.
func (k Kind[T]) Issue(tx store.Tx, keys *secret.Keyring, userID string, data T, now time.Time) (token string, err error) {
	token = secret.Random()
	return token, k.put(tx, keys, token, userID, data, now)
}

// IssueFor stores a user's only ticket of this kind, which their id finds.
func (k Kind[T]) IssueFor(tx store.Tx, keys *secret.Keyring, userID string, data T, now time.Time) error {
	return k.put(tx, keys, userID, userID, data, now)
}

func (k Kind[T]) put(tx store.Tx, keys *secret.Keyring, token, userID string, data T, now time.Time) error {
	hash := keys.Hash(k.Purpose, token)
	return tx.PutTicket(&store.Ticket{
		Hash: hash, UserID: models.NilIfEmpty(userID), Sealed: keys.Seal("ticket "+hash, []byte(models.JSON(data))), ExpiresAt: now.Add(k.Life),
	})
}

// Find reads a ticket without spending it.
func (k Kind[T]) Find(db store.Reader, keys *secret.Keyring, token string, now time.Time) (*Ticket[T], error) {
	row, err := db.Ticket(keys.Hash(k.Purpose, token), now)
	if row == nil {
		return nil, cmp.Or(err, k.Ended)
	}
	plain, err := keys.Open("ticket "+row.Hash, row.Sealed)
	if err != nil {
		return nil, err
	}
	found := &Ticket[T]{UserID: models.Text(row.UserID), ExpiresAt: row.ExpiresAt, row: row, ended: k.Ended}
	return found, json.Unmarshal(plain, &found.Data)
}

// Spend uses the ticket up. Of two that race, one fails.
func (t *Ticket[T]) Spend(tx store.Tx) error {
	if spent, err := tx.SpendTicket(t.row); !spent {
		return cmp.Or(err, t.ended)
	}
	return nil
}

// Spender uses something up. It runs in the transaction that gives what that
// paid for, such as a session, so that either both happen or neither does.
type Spender = func(store.Tx) error

// SpendAll runs the spenders in turn, until one fails.
func SpendAll(tx store.Tx, spenders ...Spender) error {
	for _, spend := range spenders {
		if err := spend(tx); err != nil {
			return err
		}
	}
	return nil
}

// All joins spenders into one.
func All(spenders ...Spender) Spender {
	return func(tx store.Tx) error { return SpendAll(tx, spenders...) }
}
