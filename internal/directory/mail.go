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
	alertLife = 3 * 24 * time.Hour
	// A user can have Roster write to a new address this often in mailWindow.
	verificationsAllowed = 5
	mailWindow           = time.Hour
)

var (
	errMailOff = models.NotConfigured("Mail", "ROSTER_SMTP_HOST")

	// A verification link stands for the address that it was sent to.
	verificationLink = ticket.Kind[string]{Purpose: "email verification", Life: 24 * time.Hour, Ended: models.ErrLinkEnded}
)

func recipient(user *models.User) mail.Recipient {
	return mail.Recipient{Email: models.Text(user.Email), Name: models.Text(user.Name()), Username: user.Username}
}

// link keeps the token after the #, which browsers send to no server.
func (d *Directory) link(page, token string) string {
	return d.PublicURL + "/#/" + page + "?token=" + token
}

// Alert tells a user of a change to their account's security, unless they have
// turned such mail off. A pending address may be a stranger's.
func (w *Write) Alert(user *models.User, event string) error {
	wanted := user.Preferences.Child("notifications")
	if w.d.Outbox == nil || user.Email == nil || user.EmailPending || wanted["security_alerts"] == false || wanted["email"] == false {
		return nil
	}
	alert := mail.Alert{Event: event, At: w.Now}
	// An admin's address is not the user's business.
	if w.Actor.User == nil || w.Actor.Is(user.ID) {
		alert.Address, alert.UserAgent = w.Client.Address, w.Client.UserAgent
	}
	return w.d.Outbox.Queue(w.Raw, user.ID, mail.SecurityAlert(recipient(user), alert), alertLife)
}

// noteEmailChange marks a changed address as pending, and writes to both the old
// and the new one. Where no check is due, as for the system or while mail is off,
// an address that the user comes with as pending stays so.
func (w *Write) noteEmailChange(before, user *models.User) error {
	if models.SameEmail(before.Email, user.Email) {
		return nil
	}
	mailOn := w.d.Outbox != nil
	checkDue := mailOn && !w.Actor.System
	user.EmailPending = user.Email != nil && (checkDue || user.EmailPending)
	if err := w.Alert(before, "The email address of your account was changed."); err != nil {
		return err
	}
	if !mailOn || !user.EmailPending {
		return nil
	}
	return w.askToVerify(user)
}

// isPendingEmail reports whether one of a user's sign-in names is an unverified
// address. Anyone may have typed that in, so it does not show who they are.
func isPendingEmail(user *models.User, login string) bool {
	return user.EmailPending && models.NameKey(login) != models.NameKey(user.Username)
}

func (w *Write) askToVerify(user *models.User) error {
	if w.Actor.Is(user.ID) {
		if err := w.Raw.Limit(store.ThrottleKey{Subject: w.d.Keyring.Hash("verification mail", user.ID)}, verificationsAllowed, w.Now, mailWindow); err != nil {
			return err
		}
	}
	token, err := verificationLink.Issue(w.Raw, w.d.Keyring, user.ID, *user.Email, w.Now)
	if err != nil {
		return err
	}
	return w.d.Outbox.Queue(w.Raw, user.ID, mail.VerifyEmail(recipient(user), w.d.link("verify-email", token), verificationLink.Life), verificationLink.Life)
}

// ResendVerification sends a new link to the actor's pending address.
func (d *Directory) ResendVerification(ctx context.Context) error {
	if d.Outbox == nil {
		return errMailOff
	}
	return d.Write(ctx, func(w *Write) error {
		if !w.Actor.User.EmailPending {
			return models.NewError(models.CodeConflict, "NOTHING_TO_VERIFY", "Your email address needs no verification.")
		}
		return w.askToVerify(w.Actor.User)
	})
}

// VerifyEmail confirms the address that a link was sent to.
func (d *Directory) VerifyEmail(ctx context.Context, token string) error {
	link, err := verificationLink.Find(d.Store.Read(ctx), d.Keyring, token, d.Clock.Now())
	if err != nil {
		return err
	}
	return d.Write(models.WithActor(ctx, models.SystemActor), func(w *Write) error {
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
