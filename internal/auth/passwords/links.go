package passwords

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/directory/email"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	resetLinkLife   = time.Hour
	welcomeLinkLife = 7 * 24 * time.Hour
)

// passwordLink is good only while the account's password and address are what
// they were when it was sent.
type passwordLink struct {
	Email           string
	PasswordVersion int
}

func passwordLinks(life time.Duration) ticket.Kind[passwordLink] {
	return ticket.Kind[passwordLink]{Purpose: "password link", Life: life, Ended: models.ErrLinkEnded}
}

func mayGetPasswordLink(user *models.User) bool {
	return user != nil && user.Active && user.Provider == models.ProviderLocal && user.Email != nil && !user.EmailPending
}

func (s *Service) mailPasswordLink(tx store.Tx, user *models.User, life time.Duration, compose func(mail.Recipient, string, time.Duration) mail.Message) error {
	credentials, err := tx.Credentials(user.ID)
	if credentials == nil {
		return err
	}
	token, err := passwordLinks(life).Issue(tx, s.Keyring, user.ID, passwordLink{*user.Email, credentials.PasswordVersion}, s.Clock.Now())
	if err != nil {
		return err
	}
	return s.Email.SendLink(tx, user, email.Link{Page: "set-password", Token: token, Life: life, Compose: compose})
}

// Welcome is SendWelcome within a write.
func (s *Service) Welcome(w *directory.Write, user *models.User) error {
	switch {
	case !s.Email.IsOn():
		return email.ErrOff
	case user.Provider != models.ProviderLocal:
		return models.ErrOutsideProvider
	case !mayGetPasswordLink(user):
		return models.Invalid("email", "required", "must be set, on an enabled user, for a welcome mail")
	}
	return s.mailPasswordLink(w.Raw, user, welcomeLinkLife, mail.Welcome)
}

// SendWelcome mails a user a link with which to choose their password.
func (s *Service) SendWelcome(ctx context.Context, id string) error {
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		user, err := w.UserToChange(id)
		if err != nil {
			return err
		}
		w.RecordOn(id, models.ActionWelcomeSend, nil)
		return s.Welcome(w, user)
	})
}

func (s *Service) findPasswordLink(db store.Reader, token string) (*ticket.Ticket[passwordLink], error) {
	link, err := passwordLinks(0).Find(db, s.Keyring, token, s.Clock.Now())
	if err != nil {
		return nil, err
	}
	user, err := db.User(link.UserID)
	if !mayGetPasswordLink(user) || *user.Email != link.Data.Email {
		return nil, cmp.Or[error](err, models.ErrLinkEnded)
	}
	credentials, err := db.Credentials(user.ID)
	if credentials == nil || credentials.PasswordVersion != link.Data.PasswordVersion {
		return nil, cmp.Or[error](err, models.ErrLinkEnded)
	}
	return link, nil
}

// LinkExpiry says until when a mailed link works.
func (s *Service) LinkExpiry(ctx context.Context, token string) (*time.Time, error) {
	link, err := s.findPasswordLink(s.Store.Read(ctx), token)
	if err != nil {
		return nil, err
	}
	return &link.ExpiresAt, nil
}

// SetByLink sets a password and ends all sessions. It signs nobody in,
// so a second factor is still owed at the next sign-in.
func (s *Service) SetByLink(ctx context.Context, token, newPassword string) (*models.PasswordChange, error) {
	link, err := s.findPasswordLink(s.Store.Read(ctx), token)
	if err != nil {
		return nil, err
	}
	spendLinkAndSignOut := func(w *directory.Write, userID string) (int, error) {
		current, err := s.findPasswordLink(w.Read, token)
		if err != nil {
			return 0, err
		}
		if err := current.Spend(w.Raw); err != nil {
			return 0, err
		}
		return unlockAndSignOut(w, userID)
	}
	next := replacement{action: models.ActionPasswordRecover, endSessions: spendLinkAndSignOut}
	return s.set(models.WithActor(ctx, models.SystemActor), link.UserID, newPassword, next)
}

// How often a reset may be asked for.
const (
	resetsPerEmail   = 3
	resetsPerAddress = 30
	resetWindow      = time.Hour
)

// RequestReset mails a link if the address is that of a local account.
// The answer, and the throttle, are the same if it is not.
func (s *Service) RequestReset(ctx context.Context, mailbox string) error {
	if !s.Email.IsOn() {
		return email.ErrOff
	}
	now := s.Clock.Now()
	byAddress := store.ThrottleKey{Subject: s.Keyring.Hash("reset from", models.ClientFrom(ctx).Network())}
	byMailbox := store.ThrottleKey{Subject: s.Keyring.Hash("reset for", models.NameKey(mailbox))}
	var addressErr error
	err := s.Store.Transact(ctx, func(tx store.Tx) error {
		addressErr = tx.Limit(byAddress, resetsPerAddress, now, resetWindow)
		if models.HasCode(addressErr, models.CodeRateLimited) {
			return s.resetAtFullAddress(ctx, tx, mailbox, addressErr)
		}
		if addressErr != nil {
			return addressErr
		}
		if err := tx.Limit(byMailbox, resetsPerEmail, now, resetWindow); err != nil {
			return err
		}
		user, err := resetRecipient(tx, mailbox)
		if user == nil {
			return err
		}
		return s.mailPasswordLink(tx, user, resetLinkLife, mail.PasswordReset)
	})
	return cmp.Or(err, addressErr)
}

// resetAtFullAddress mails a link to a user who is known at the address, whatever
// others have asked for from there. The count is one that no answer depends on.
func (s *Service) resetAtFullAddress(ctx context.Context, tx store.Tx, mailbox string, refusal error) error {
	user, err := resetRecipient(tx, mailbox)
	if user == nil {
		return cmp.Or(err, refusal)
	}
	known, err := tx.IsKnownAddress(user.ID, s.Throttle.AddressKey(ctx), s.Clock.Now())
	if !known {
		return cmp.Or(err, refusal)
	}
	sent, err := tx.CountAttempt(store.ThrottleKey{Subject: user.ID, Scope: "resets at a full address"}, s.Clock.Now(), resetWindow)
	if err != nil || sent.Attempts > resetsPerEmail {
		return cmp.Or(err, refusal)
	}
	return s.mailPasswordLink(tx, user, resetLinkLife, mail.PasswordReset)
}

// resetRecipient finds who may get a password link at an email address, or returns nil.
func resetRecipient(tx store.Tx, mailbox string) (*models.User, error) {
	account, err := tx.CredentialsByLogin(mailbox)
	if account == nil {
		return nil, err
	}
	user, err := tx.User(account.ID)
	if !mayGetPasswordLink(user) || models.NameKey(*user.Email) != models.NameKey(mailbox) {
		return nil, err
	}
	return user, nil
}
