package sessions

import (
	"context"

	"github.com/roster/roster/models"
)

// Resume is Refresh for the token in the session cookie.
func (s *Service) Resume(ctx context.Context) (*models.SignIn, error) {
	cookie := models.ClientFrom(ctx).Cookie
	if cookie == nil {
		return nil, models.ErrCookieRefused
	}
	if cookie.Token == "" {
		return nil, models.ErrNoCookie
	}
	signIn, err := s.Refresh(ctx, cookie.Token, true)
	switch {
	case err == nil:
		moveToCookie(signIn, cookie)
	case models.HasCode(err, models.CodeUnauthenticated):
		cookie.Set("")
	}
	return signIn, err
}

// CheckStyle refuses a sign-in whose refresh token could not be delivered.
func CheckStyle(ctx context.Context, style models.TokenStyle) error {
	if style == models.InCookie && models.ClientFrom(ctx).Cookie == nil {
		return models.ErrCookieRefused
	}
	return nil
}

func moveToCookie(signIn *models.SignIn, cookie *models.SessionCookie) {
	cookie.Set(*signIn.RefreshToken)
	signIn.RefreshToken = nil
}

// forgetCookie spares the cookie of another session, so that signing out in the
// playground leaves the console signed in.
func (s *Service) forgetCookie(ctx context.Context, session *models.Session) error {
	cookie := models.ClientFrom(ctx).Cookie
	if cookie == nil || cookie.Token == "" {
		return nil
	}
	sessionID, err := s.sessionIDOf(ctx, cookie.Token)
	if sessionID == session.ID {
		cookie.Set("")
	}
	return err
}
