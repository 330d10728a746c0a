// Package email sends users links and security alerts, and verifies their addresses.
package email

import (
	"time"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/outside/mail"
	"github.com/roster/roster/internal/storage/outbox"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const alertLife = 3 * 24 * time.Hour

// ErrOff refuses what needs mail while that is not set up.
var ErrOff = models.NotConfigured("Mail", "ROSTER_SMTP_HOST")

// Service writes to users.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
	Keyring   *secret.Keyring
	Clock     models.Clock
	// Outbox is nil while mail is off.
	Outbox *outbox.Outbox
	// PublicURL is what links start with.
	PublicURL string
}

// IsOn reports whether mail is set up.
func (s *Service) IsOn() bool { return s.Outbox != nil }

// Link is a mail that leads to a page of the console.
type Link struct {
	Page, Token string
	Life        time.Duration
	Compose     func(to mail.Recipient, url string, life time.Duration) mail.Message
}

// SendLink keeps the token after the #, which browsers send to no server.
func (s *Service) SendLink(tx store.Tx, user *models.User, link Link) error {
	url := s.PublicURL + "/#/" + link.Page + "?token=" + link.Token
	return s.Outbox.Queue(tx, user.ID, link.Compose(recipient(user), url, link.Life), link.Life)
}

// Alert tells a user of a change to their account's security, unless they have
// turned such mail off. A pending address may be a stranger's.
func (s *Service) Alert(w *directory.Write, user *models.User, event string) error {
	wanted := user.Preferences.Child("notifications")
	if !s.IsOn() || user.Email == nil || user.EmailPending || wanted["security_alerts"] == false || wanted["email"] == false {
		return nil
	}
	alert := mail.Alert{Event: event, At: w.Now}
	// An admin's address is not the user's business.
	if w.Actor.User == nil || w.Actor.Is(user.ID) {
		alert.Address, alert.UserAgent = w.Client.Address, w.Client.UserAgent
	}
	return s.Outbox.Queue(w.Raw, user.ID, mail.SecurityAlert(recipient(user), alert), alertLife)
}

func recipient(user *models.User) mail.Recipient {
	return mail.Recipient{Email: models.Text(user.Email), Name: models.Text(user.Name()), Username: user.Username}
}
