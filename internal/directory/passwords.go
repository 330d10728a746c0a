package directory

import (
	"cmp"
	"context"
	"sync"

	"github.com/roster/roster/models"
)

var errSamePassword = models.Invalid("newPassword", "unchanged", "must differ from the password that it replaces")

// ChangePassword replaces the actor's own password.
func (d *Directory) ChangePassword(ctx context.Context, newPassword string, endOtherSessions bool) (*models.PasswordChange, error) {
	actor := models.ActorFrom(ctx)
	if actor.User.MustChangePassword {
		if err := d.checkDiffers(ctx, actor.User.ID, newPassword); err != nil {
			return nil, err
		}
	}
	return d.setPassword(ctx, models.ActionPasswordChange, actor.User.ID, newPassword, false, func(w *Write) (int, error) {
		// After a forced change, sessions of the old password would become full ones.
		if !endOtherSessions && !actor.User.MustChangePassword {
			return 0, nil
		}
		return w.RevokeSessions(actor.User.ID, actor.SessionID())
	})
}

// ResetPassword sets a user's password, ends all their sessions and lifts the
// throttle on their account.
func (d *Directory) ResetPassword(ctx context.Context, id, newPassword string, mustChange bool) (*models.PasswordChange, error) {
	return d.setPassword(ctx, models.ActionPasswordReset, id, newPassword, mustChange, func(w *Write) (int, error) { return w.startAfresh(id) })
}

func (w *Write) startAfresh(userID string) (sessionsEnded int, err error) {
	if err := w.Raw.ClearThrottles(userID); err != nil {
		return 0, err
	}
	return w.RevokeSessions(userID, "")
}

// setPassword stores a password. prepare runs just before, in the same
// transaction, and reports how many sessions it ended.
func (d *Directory) setPassword(ctx context.Context, action, id, newPassword string, mustChange bool, prepare func(*Write) (int, error)) (*models.PasswordChange, error) {
	if actor := models.ActorFrom(ctx); actor.Is(id) {
		if err := actor.RequireConfirmation(d.Clock.Now()); err != nil {
			return nil, err
		}
	}
	if err := d.checkPassword("newPassword", &newPassword).Err(); err != nil {
		return nil, err
	}
	hash, err := d.Hasher.Hash(ctx, newPassword)
	if err != nil {
		return nil, err
	}
	return WriteResult(ctx, d, func(w *Write) (*models.PasswordChange, error) {
		before, err := w.UserForCredentials(id)
		if err != nil {
			return nil, err
		}
		change := &models.PasswordChange{ChangedAt: w.Now, Rate: sync.OnceValue(func() *models.PasswordStrength { return d.Policy.Rate(newPassword) })}
		_, err = w.replacePassword(action, before, hash, mustChange, func() (err error) {
			change.SessionsEnded, err = prepare(w)
			return err
		})
		return change, err
	})
}

func (w *Write) replacePassword(action string, before *models.User, hash string, mustChange bool, prepare func() error) (*models.User, error) {
	// Locking the row first makes a sign-in under way finish before sessions are ended.
	if err := cmp.Or(CheckHasPassword(before, true), w.Raw.LockUser(before.ID)); err != nil {
		return nil, err
	}
	if err := prepare(); err != nil {
		return nil, err
	}
	user := before.Clone()
	user.MustChangePassword = mustChange
	if err := w.saveWithPassword(action, before, user, hash); err != nil || before.PasswordChangedAt == nil {
		return user, err
	}
	return user, w.Alert(user, "The password of your account was changed.")
}

// RatePassword scores a password. It takes a turn among the hashes, as anyone may ask.
func (d *Directory) RatePassword(ctx context.Context, candidate string) (strength *models.PasswordStrength, err error) {
	err = d.Hasher.Do(ctx, func() error {
		strength = d.Policy.Rate(candidate)
		return nil
	})
	return strength, err
}

func (w *Write) saveWithPassword(action string, before, user *models.User, hash string) error {
	user.PasswordChangedAt = new(w.Now)
	if err := w.SaveUser(action, before, user, nil); err != nil {
		return err
	}
	return w.Raw.SetPassword(user, hash)
}

func (d *Directory) checkPassword(field string, password *string) models.Violations {
	if password == nil {
		return nil
	}
	return d.Policy.Check(field, *password)
}

// checkDiffers keeps a forced change from being met with the old password.
func (d *Directory) checkDiffers(ctx context.Context, userID, newPassword string) error {
	if err := models.ActorFrom(ctx).RequireConfirmation(d.Clock.Now()); err != nil {
		return err
	}
	current, err := d.Store.Read(ctx).Credentials(userID)
	if current == nil {
		return err
	}
	same, err := d.Hasher.Verify(ctx, current.PasswordHash, newPassword, nil)
	if same {
		return errSamePassword
	}
	return err
}
