package email

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// A user can have Roster write to a new address only so often.
const (
	verificationsAllowed = 5
	verificationWindow   = time.Hour
)

// A verification link stands for the address that it was sent to.
var verificationLink = ticket.Kind[string]{Purpose: "email verification", Life: 24 * time.Hour, Ended: models.ErrLinkEnded}

// NoteChange marks a changed address as pending, and writes to both the old
// and the new one. Where no check is due, as for the system or while mail is off,
// an address that the user comes with as pending stays so.
func (s *Service) NoteChange(w *directory.Write, before, user *models.User) error {
	if models.SameEmail(before.Email, user.Email) {
		return nil
	}
	checkDue := s.IsOn() && !w.Actor.System
	user.EmailPending = user.Email != nil && (checkDue || user.EmailPending)
	if err := s.Alert(w, before, "The email address of your account was changed."); err != nil {
		return err
	}
	if !s.IsOn() || !user.EmailPending {
		return nil
	}
	return s.askToVerify(w, user)
}

// IsPending reports whether one of a user's sign-in names is an unverified
// address. Anyone may have typed that in, so it does not show who they are.
func IsPending(user *models.User, login string) bool {
	return user.EmailPending && models.NameKey(login) != models.NameKey(user.Username)
}

func (s *Service) askToVerify(w *directory.Write, user *models.User) error {
	if w.Actor.Is(user.ID) {
		key := store.ThrottleKey{Subject: s.Keyring.Hash("verification mail", user.ID)}
		if err := w.Raw.Limit(key, verificationsAllowed, w.Now, verificationWindow); err != nil {
			return err
		}
	}
	token, err := verificationLink.Issue(w.Raw, s.Keyring, user.ID, *user.Email, w.Now)
	if err != nil {
		return err
	}
	return s.SendLink(w.Raw, user, Link{Page: "verify-email", Token: token, Life: verificationLink.Life, Compose: mail.VerifyEmail})
}

// ResendVerification sends a new link to the actor's pending address.
func (s *Service) ResendVerification(ctx context.Context) error {
	if !s.IsOn() {
		return ErrOff
	}
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		if !w.Actor.User.EmailPending {
			return models.NewError(models.CodeConflict, "NOTHING_TO_VERIFY", "Your email address needs no verification.")
		}
		return s.askToVerify(w, w.Actor.User)
	})
}

// Verify confirms the address that a link was sent to.
func (s *Service) Verify(ctx context.Context, token string) error {
	link, err := verificationLink.Find(s.Store.Read(ctx), s.Keyring, token, s.Clock.Now())
	if err != nil {
		return err
	}
	return s.Directory.Write(models.WithActor(ctx, models.SystemActor), func(w *directory.Write) error {
		before, err := w.Read.User(link.UserID)
		if before == nil || !before.EmailPending || !models.SameEmail(before.Email, &link.Data) {
			return cmp.Or[error](err, models.ErrLinkEnded)
		}
		if err := link.Spend(w.Raw); err != nil {
			return err
		}
		user := before.Clone()
		user.EmailPending = false
		return w.SaveUser(models.ActionEmailVerify, before, user, nil)
	})
}
