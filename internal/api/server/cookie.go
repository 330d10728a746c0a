package server

import (
	"context"
	"net/http"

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
