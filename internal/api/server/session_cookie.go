package server

import (
	"context"
	"net/http"

	"github.com/roster/roster/models"
)

const (
	sessionCookieName = "roster_session"
	sessionCookiePath = "/graphql"
)

// WithSessionCookie returns the request's context, in which a POST from Roster's
// own origin may read and set the session cookie. SameSite alone would admit
// other ports and subdomains, and no CORS setting makes an exception.
func WithSessionCookie(w http.ResponseWriter, r *http.Request) context.Context {
	ctx := r.Context()
	if r.Method != http.MethodPost || new(http.CrossOriginProtection).Check(r) != nil {
		return ctx
	}
	client := models.ClientFrom(ctx)
	client.Cookie = &models.SessionCookie{Set: func(token string) {
		http.SetCookie(w, RefreshCookie(ctx, sessionCookieName, sessionCookiePath, token))
	}}
	if sent, err := r.Cookie(sessionCookieName); err == nil {
		client.Cookie.Token = sent.Value
	}
	return models.WithClient(ctx, client)
}
