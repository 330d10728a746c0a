package sms

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/models"
)

// webhook posts JSON to a URL of the operator's.
type webhook struct{ settings config.SMS }

func (w webhook) request(ctx context.Context, to, text string) (*http.Request, error) {
	body := models.JSON(map[string]string{"to": to, "text": text})
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, w.settings.WebhookURL, strings.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", "application/json")
	if w.settings.WebhookToken != "" {
		request.Header.Set("Authorization", "Bearer "+w.settings.WebhookToken)
	}
	return request, nil
}

// Only 422 refuses the number. A 400 more often means a gateway that expects
// other fields, which the operator should hear of and the user cannot mend.
func (webhook) outcome(status int, _ io.Reader) error {
	switch {
	case isSuccess(status):
		return nil
	case status == http.StatusUnprocessableEntity:
		return errNumberRefused
	default:
		return fmt.Errorf("the webhook answered HTTP %d", status)
	}
}
