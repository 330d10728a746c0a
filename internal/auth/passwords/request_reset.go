package passwords

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/directory/email"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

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
