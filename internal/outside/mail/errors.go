package mail

import (
	"errors"
	"fmt"
	"io"
	"net"
	"net/textproto"
	"regexp"
	"slices"
	"strings"
)

// permanentError is a failure that no retry and no setting would mend.
type permanentError string

func (e permanentError) Error() string { return string(e) }

const (
	errBadAddress permanentError = "the recipient's address is not valid"
	errNeedsUTF8  permanentError = "the recipient's address is not ASCII, and the mail server lacks SMTPUTF8"
)

// IsPermanent reports whether the recipient or the message was refused for good,
// or the address cannot be used. A refused login, sender or relay, a TLS fault
// and an outage are not permanent: an operator can mend them.
func IsPermanent(err error) bool {
	_, ok := errors.AsType[permanentError](err)
	return ok
}

// step is what the server was being given when it failed.
type step string

const (
	stepLogin     step = "the login"
	stepSender    step = "the sender"
	stepRecipient step = "the recipient"
	stepMessage   step = "the message"
)

// enhancedStatus matches the RFC 3463 code that starts a reply, such as 5.1.1.
var enhancedStatus = regexp.MustCompile(`^[245]\.\d{1,3}\.\d{1,3}\b`)

// failed keeps only the codes of a reply, since servers quote addresses and
// links back in its text. It returns nil for nil.
func failed(at step, err error) error {
	if err == nil {
		return nil
	}
	if reply, ok := errors.AsType[*textproto.Error](err); ok {
		status := enhancedStatus.FindString(reply.Msg)
		text := strings.TrimSpace(fmt.Sprintf("the mail server refused %s: %d %s", at, reply.Code, status))
		if reply.Code >= 500 && !blamesSetup(at, reply, status) {
			return permanentError(text)
		}
		return errors.New(text)
	}
	if _, ok := errors.AsType[*net.OpError](err); ok || errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return fmt.Errorf("giving the mail server %s: %w", at, err)
	}
	return fmt.Errorf("the mail server's reply to %s cannot be read", at)
}

var (
	// RFC 4954: authentication is missing, too weak, wrong or unencrypted.
	loginCodes = []int{530, 534, 535, 538}
	// No such mailbox or domain, a bad or moved address, a disabled or full mailbox.
	recipientStatuses = []string{"5.1.1", "5.1.2", "5.1.3", "5.1.6", "5.1.10", "5.2.1", "5.2.2"}
	senderStatuses    = []string{"5.1.7", "5.1.8"}
	// Some servers give no enhanced status, so their words are all there is.
	setupWords = regexp.MustCompile(`(?i)\b(relay|sender|authenticat|unauthenticated)`)
)

// blamesSetup tells a 5xx about Roster's login, sender or right to relay from one
// about this mail. Many servers hold such a refusal back until the recipient is named.
func blamesSetup(at step, reply *textproto.Error, status string) bool {
	switch {
	case at == stepLogin, at == stepSender, slices.Contains(loginCodes, reply.Code), slices.Contains(senderStatuses, status):
		return true
	case slices.Contains(recipientStatuses, status):
		return false
	case at == stepRecipient && strings.HasPrefix(status, "5.7."):
		return true
	default:
		return setupWords.MatchString(reply.Msg)
	}
}
