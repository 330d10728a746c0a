package rest

import (
	"net/http"

	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/internal/api/server"
	"github.com/roster/roster/models"
)

var errForeignOrigin = models.NewError(models.CodeForbidden, "COOKIE_REFUSED",
	"The refresh cookie works only from Roster's own origin and those named in ROSTER_CORS_ORIGINS.")

// SetRefreshCookie keeps a refresh token where scripts cannot read it. An empty
// token removes the cookie. A foreign page can do neither, or it could sign its
// visitor in to an account of its choice.
func (r *Request) SetRefreshCookie(name, token string) {
	if r.cookieOrigins.Allow(r.Request) {
		http.SetCookie(r.writer, server.RefreshCookie(r.Context(), name, "/", token))
	}
}

// RefreshCookie returns the refresh token that the client keeps.
func (r *Request) RefreshCookie(name string) (string, error) {
	if !r.cookieOrigins.Allow(r.Request) {
		return "", errForeignOrigin
	}
	cookie, err := r.Cookie(name)
	if err != nil || cookie.Value == "" {
		return "", models.NewError(models.CodeUnauthenticated, "TOKEN_MISSING", "The cookie %s is missing. Sign in first.", name)
	}
	return cookie.Value, nil
}

// SignOut ends the sessions of the bearer token and of the cookie, and removes
// the cookie. Either is enough, as the token may have expired.
func (r *Request) SignOut(cookie string) error {
	_, err := ops.Logout(r.API)
	if err != nil && !models.HasCode(err, models.CodeUnauthenticated) {
		return err
	}
	if err != nil && !r.cookieOrigins.Allow(r.Request) {
		return errForeignOrigin
	}
	if refreshToken, cookieErr := r.RefreshCookie(cookie); cookieErr == nil {
		_, err = ops.RevokeRefreshToken(r.API, refreshToken)
	}
	if err == nil {
		r.SetRefreshCookie(cookie, "")
	}
	return err
}
