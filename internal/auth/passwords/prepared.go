package passwords

import (
	"cmp"
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Prepared is a password that comes with an edit, hashed ahead of the transaction.
type Prepared struct {
	hash string
	// same is set if the user had this very password.
	same     *store.Credentials
	problems models.Violations
}

// Prepare does the slow part of setting a user's password.
func (s *Service) Prepare(ctx context.Context, userID, password string) (*Prepared, error) {
	current, err := s.Store.Read(ctx).Credentials(userID)
	if current == nil {
		return nil, cmp.Or[error](err, models.ErrUserNotFound)
	}
	next := &Prepared{problems: s.Check("password", &password)}
	// Both run either way, so that the time taken tells nothing about a guess.
	same, err := s.Hasher.Verify(ctx, current.PasswordHash, password, nil)
	if err != nil {
		return nil, err
	}
	if same {
		next.same = current
	}
	next.hash, err = s.Hasher.Hash(ctx, password)
	return next, err
}

// Apply makes the same checks whether or not the password is new,
// so that a refusal never tells whether a guess was right.
func (s *Service) Apply(w *directory.Write, user *models.User, next *Prepared) (*models.User, error) {
	_, err := w.ConfirmedUser(user.ID)
	if err := cmp.Or(err, next.problems.Err()); err != nil {
		return nil, err
	}
	current, err := w.Read.Credentials(user.ID)
	if err != nil || (next.same != nil && next.same.PasswordVersion == current.PasswordVersion) {
		return user, err
	}
	return s.ResetToHash(w, user, next.hash)
}
