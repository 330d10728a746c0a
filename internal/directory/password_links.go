package directory

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/auth/ticket"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	resetLinkLife   = time.Hour
	welcomeLinkLife = 7 * 24 * time.Hour
	// How often in mailWindow a reset may be asked for.
	resetsPerEmail   = 3
	resetsPerAddress = 30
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

func (d *Directory) mailPasswordLink(tx store.Tx, user *models.User, life time.Duration, compose func(mail.Recipient, string, time.Duration) mail.Message) error {
	credentials, err := tx.Credentials(user.ID)
	if credentials == nil {
		return err
	}
	token, err := passwordLinks(life).Issue(tx, d.Keyring, user.ID, passwordLink{*user.Email, credentials.PasswordVersion}, d.Clock.Now())
	if err != nil {
		return err
	}
	return d.Outbox.Queue(tx, user.ID, compose(recipient(user), d.link("set-password", token), life), life)
}

func (w *Write) welcome(user *models.User) error {
	switch {
	case w.d.Outbox == nil:
		return errMailOff
	case user.Provider != models.ProviderLocal:
		return models.ErrOutsideProvider
	case !mayGetPasswordLink(user):
		return models.Invalid("email", "required", "must be set, on an enabled user, for a welcome mail")
	}
	return w.d.mailPasswordLink(w.Raw, user, welcomeLinkLife, mail.Welcome)
}

// SendWelcome mails a user a link with which to choose their password.
func (d *Directory) SendWelcome(ctx context.Context, id string) error {
	return d.Write(ctx, func(w *Write) error {
		user, err := w.UserToChange(id)
		if err != nil {
			return err
		}
		w.RecordOn(id, models.ActionWelcomeSend, nil)
		return w.welcome(user)
	})
}

// RequestPasswordReset mails a link if the address is that of a local account.
// The answer, and the throttle, are the same if it is not.
func (d *Directory) RequestPasswordReset(ctx context.Context, email string) error {
	if d.Outbox == nil {
		return errMailOff
	}
	now, key := d.Clock.Now(), models.NameKey(email)
	var addressErr error
	err := d.Store.Transact(ctx, func(tx store.Tx) error {
		addressErr = tx.Limit(store.ThrottleKey{Subject: d.Keyring.Hash("reset from", models.ClientFrom(ctx).Network())}, resetsPerAddress, now, mailWindow)
		if models.HasCode(addressErr, models.CodeRateLimited) {
			return d.resetAtFullAddress(ctx, tx, email, addressErr)
		}
		if addressErr != nil {
			return addressErr
		}
		if err := tx.Limit(store.ThrottleKey{Subject: d.Keyring.Hash("reset for", key)}, resetsPerEmail, now, mailWindow); err != nil {
			return err
		}
		user, err := resetRecipient(tx, email)
		if user == nil {
			return err
		}
		return d.mailPasswordLink(tx, user, resetLinkLife, mail.PasswordReset)
	})
	return cmp.Or(err, addressErr)
}

// resetAtFullAddress mails a link to a user who is known at the address, whatever
// others have asked for from there. The count is one that no answer depends on.
func (d *Directory) resetAtFullAddress(ctx context.Context, tx store.Tx, email string, refusal error) error {
	user, err := resetRecipient(tx, email)
	if user == nil {
		return cmp.Or(err, refusal)
	}
	known, err := tx.IsKnownAddress(user.ID, d.AddressKey(ctx), d.Clock.Now())
	if !known {
		return cmp.Or(err, refusal)
	}
	sent, err := tx.CountAttempt(store.ThrottleKey{Subject: user.ID, Scope: "resets at a full address"}, d.Clock.Now(), mailWindow)
	if err != nil || sent.Attempts > resetsPerEmail {
		return cmp.Or(err, refusal)
	}
	return d.mailPasswordLink(tx, user, resetLinkLife, mail.PasswordReset)
}

// resetRecipient finds who may get a password link at an email address, or returns nil.
func resetRecipient(tx store.Tx, email string) (*models.User, error) {
	account, err := tx.CredentialsByLogin(email)
	if account == nil {
		return nil, err
	}
	user, err := tx.User(account.ID)
	if !mayGetPasswordLink(user) || models.NameKey(*user.Email) != models.NameKey(email) {
		return nil, err
	}
	return user, nil
}

func (d *Directory) findPasswordLink(db store.Reader, token string) (*ticket.Ticket[passwordLink], error) {
	link, err := passwordLinks(0).Find(db, d.Keyring, token, d.Clock.Now())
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

// PasswordLinkExpiry says until when a mailed link works.
func (d *Directory) PasswordLinkExpiry(ctx context.Context, token string) (*time.Time, error) {
	link, err := d.findPasswordLink(d.Store.Read(ctx), token)
	if err != nil {
		return nil, err
	}
	return &link.ExpiresAt, nil
}

// SetPasswordByLink sets a password and ends all sessions. It signs nobody in,
// so a second factor is still owed at the next sign-in.
func (d *Directory) SetPasswordByLink(ctx context.Context, token, newPassword string) (*models.PasswordChange, error) {
	link, err := d.findPasswordLink(d.Store.Read(ctx), token)
	if err != nil {
		return nil, err
	}
	return d.setPassword(models.WithActor(ctx, models.SystemActor), models.ActionPasswordRecover, link.UserID, newPassword, false, func(w *Write) (int, error) {
		current, err := d.findPasswordLink(w.Read, token)
		if err != nil {
			return 0, err
		}
		if err := current.Spend(w.Raw); err != nil {
			return 0, err
		}
		return w.startAfresh(link.UserID)
	})
}
