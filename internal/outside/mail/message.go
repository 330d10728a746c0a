// Package mail writes Roster's mails and hands them to an SMTP server. Retrying
// is left to the caller.
package mail

import (
	"bytes"
	"encoding/base64"
	netmail "net/mail"
	"net/url"
	"strings"

	gomail "github.com/wneessen/go-mail"

	"github.com/roster/roster/models"
)

// Message is a mail that is ready to send. To is a bare address.
type Message struct {
	To      string `json:"to"`
	Subject string `json:"subject"`
	Text    string `json:"text"`
	HTML    string `json:"html"`
}

// encode returns the message as it goes over the wire.
func (m Message) encode(id string, from *netmail.Address) ([]byte, error) {
	domain := from.Address[strings.LastIndex(from.Address, "@")+1:]
	mime := gomail.NewMsg(gomail.WithNoDefaultUserAgent())
	mime.FromMailAddress(from)
	mime.ToMailAddress(&netmail.Address{Address: m.To})
	mime.Subject(literalHeader(m.Subject))
	mime.SetMessageIDWithValue(url.QueryEscape(id) + "@" + domain)
	// Keeps out-of-office replies, which may quote a link, from coming back.
	mime.SetGenHeader("Auto-Submitted", "auto-generated")
	mime.SetBodyString(gomail.TypeTextPlain, m.Text)
	if m.HTML != "" {
		mime.AddAlternativeString(gomail.TypeTextHTML, m.HTML)
	}
	var wire bytes.Buffer
	_, err := mime.WriteTo(&wire)
	return wire.Bytes(), err
}

// literalHeader encodes what go-mail would pass through for being ASCII: text
// that a reader would decode as RFC 2047 words, or that may be too long to fold.
func literalHeader(text string) string {
	const (
		longestUnfolded = 900 // SMTP allows 998 bytes a line
		bytesInWord     = 39  // RFC 2047 allows 76, counting "Subject: "
	)
	if !strings.Contains(text, "=?") && len(text) <= longestUnfolded {
		return text
	}
	var words []string
	for text = strings.ToValidUTF8(text, "\uFFFD"); text != ""; {
		piece := models.CutBytes(text, bytesInWord)
		words = append(words, "=?UTF-8?b?"+base64.StdEncoding.EncodeToString([]byte(piece))+"?=")
		text = text[len(piece):]
	}
	return strings.Join(words, " ")
}
