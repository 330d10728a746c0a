package sms

import (
	"context"
	"errors"
	"net/http"
	"testing"
	"testing/synctest"
	"time"

	"github.com/roster/roster/internal/config"
)

type silentTransport struct{}

func (silentTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	<-request.Context().Done()
	return nil, request.Context().Err()
}

func TestSilentGatewayTimesOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		sender := New(config.SMS{WebhookURL: "http://127.0.0.1"})
		sender.transport = silentTransport{}
		start := time.Now()
		err := sender.Send(t.Context(), "+14155550123", "Hello")
		if !errors.Is(err, context.DeadlineExceeded) || time.Since(start) != sendTimeout {
			t.Errorf("got %v after %s", err, time.Since(start))
		}
	})
}
