package directory

import (
	"cmp"
	"context"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// nextPassword is a password that comes with an edit, hashed ahead of the transaction.
type nextPassword struct {
	hash string
	// same is set if the user had this very password.
	same     *store.Credentials
	problems models.Violations
}

func (d *Directory) prepareNextPassword(ctx context.Context, userID, password string) (*nextPassword, error) {
	current, err := d.Store.Read(ctx).Credentials(userID)
	if current == nil {
		return nil, cmp.Or[error](err, models.ErrUserNotFound)
	}
	next := &nextPassword{problems: d.checkPassword("password", &password)}
	// Both run either way, so that the time taken tells nothing about a guess.
	same, err := d.Hasher.Verify(ctx, current.PasswordHash, password, nil)
	if err != nil {
		return nil, err
	}
	if same {
		next.same = current
	}
	next.hash, err = d.Hasher.Hash(ctx, password)
	return next, err
}

// applyNextPassword makes the same checks whether or not the password is new,
// so that a refusal never tells whether a guess was right.
func (w *Write) applyNextPassword(user *models.User, next *nextPassword) (*models.User, error) {
	_, err := w.ConfirmedUser(user.ID)
	if err := cmp.Or(err, next.problems.Err()); err != nil {
		return nil, err
	}
	current, err := w.Read.Credentials(user.ID)
	if err != nil || (next.same != nil && next.same.PasswordVersion == current.PasswordVersion) {
		return user, err
	}
	return w.replacePassword(models.ActionPasswordReset, user, next.hash, user.MustChangePassword, func() error {
		_, err := w.startAfresh(user.ID)
		return err
	})
}
