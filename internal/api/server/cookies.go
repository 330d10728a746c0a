package server

import (
	"context"
	"net/http"
	"slices"

	"github.com/rs/cors"

	"github.com/roster/roster/internal/config"
	"github.com/roster/roster/models"
)

// RefreshCookie holds a refresh token out of reach of scripts and of other
// sites. With an empty token it removes the cookie.
func RefreshCookie(ctx context.Context, name, path, token string) *http.Cookie {
	cookie := &http.Cookie{ //nolint:gosec // Secure would stop it from working over plain HTTP.
		Name: name, Value: token, Path: path, MaxAge: int(models.RefreshTokenLife.Seconds()),
		HttpOnly: true, SameSite: http.SameSiteStrictMode, Secure: models.ClientFrom(ctx).Secure,
	}
	if token == "" {
		cookie.MaxAge = -1
	}
	return cookie
}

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

// CookieOrigins says which pages may use the refresh cookies of the REST
// dialects. SameSite alone would admit other ports and subdomains.
type CookieOrigins struct {
	// named matches origins as the CORS middleware does. It is nil if there are none.
	named *cors.Cors
}

// NewCookieOrigins allows Roster's own origin and the CORS origins, except for "*".
func NewCookieOrigins(settings config.HTTP) CookieOrigins {
	origins := slices.Concat(settings.CORSOrigins, []string{settings.PublicURL})
	origins = slices.DeleteFunc(origins, func(origin string) bool { return origin == "*" || origin == "" })
	if len(origins) == 0 {
		return CookieOrigins{}
	}
	return CookieOrigins{named: cors.New(cors.Options{AllowedOrigins: origins})}
}

// Allow reports whether a POST comes from an allowed page, or from no browser at all.
func (o CookieOrigins) Allow(r *http.Request) bool {
	if new(http.CrossOriginProtection).Check(r) == nil {
		return true
	}
	return o.named != nil && o.named.OriginAllowed(r)
}
