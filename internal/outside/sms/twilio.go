package sms

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/roster/roster/internal/config"
)

// twilioNumberCodes are the errors that another number would avoid. The rest,
// such as a trial account's 21608, are for the operator to read in the log.
var twilioNumberCodes = []int{
	21211, // not a valid number
	21217, // does not appear to be valid
	21401, // not a valid number
	21407, // a kind of number without SMS
	21408, // in a region that the account has not enabled
	21610, // has replied STOP
	21612, // cannot be reached from this sender
	21614, // not a mobile number
	21635, // a landline
}

// twilio speaks the Messages API.
type twilio struct{ settings config.SMS }

func (t twilio) request(ctx context.Context, to, text string) (*http.Request, error) {
	sender := "From"
	if strings.HasPrefix(t.settings.TwilioFrom, "MG") {
		sender = "MessagingServiceSid"
	}
	form := url.Values{"To": {to}, "Body": {text}, sender: {t.settings.TwilioFrom}}
	endpoint := strings.TrimRight(t.settings.TwilioURL, "/") + "/2010-04-01/Accounts/" + t.settings.TwilioAccountSID + "/Messages.json"
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, endpoint, strings.NewReader(form.Encode()))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/x-www-form-urlencoded")
	request.SetBasicAuth(t.settings.TwilioAccountSID, t.settings.TwilioAuthToken)
	return request, nil
}

func (twilio) outcome(status int, answer io.Reader) error {
	// An error's message is left unread, since it quotes the number.
	var fields struct {
		SID  string `json:"sid"`
		Code int    `json:"code"`
	}
	readable := json.NewDecoder(answer).Decode(&fields) == nil
	switch {
	case readable && isSuccess(status) && fields.SID != "":
		return nil
	case status == http.StatusBadRequest && slices.Contains(twilioNumberCodes, fields.Code):
		return errNumberRefused
	case fields.Code != 0:
		return fmt.Errorf("the gateway answered HTTP %d with Twilio error %d", status, fields.Code)
	default:
		return fmt.Errorf("the gateway answered HTTP %d, and not as Twilio would", status)
	}
}
