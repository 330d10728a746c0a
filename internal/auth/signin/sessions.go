package signin

import (
	"cmp"
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// startSession signs in a user who owes no more proof.
func (s *Service) startSession(ctx context.Context, p *proof) (*models.SignIn, error) {
	if err := checkStyle(ctx, p.style); err != nil {
		return nil, err
	}
	client, now := models.ClientFrom(ctx), s.Clock.Now()
	session := &models.Session{
		ID: models.NewID(), UserID: p.account.ID, Address: client.Address, UserAgent: client.UserAgent,
		CreatedAt: now, RefreshedAt: now, ExpiresAt: now.Add(dayLongTokenLife),
	}
	var refreshToken string
	if p.style != models.DayLong {
		refreshToken = s.newRefreshToken(session.ID, secret.Random())
		session.ExpiresAt = now.Add(models.RefreshTokenLife)
	}
	success := s.newActivity(ctx, p.account.ID, models.ActivityLoginSuccess, models.ResultSuccess)
	success.SecondFactor = models.NilIfEmpty(string(p.secondFactor))
	err := s.Store.Transact(ctx, func(tx store.Tx) error {
		if still, err := tx.CountSignIn(p.account, now); !still {
			return cmp.Or[error](err, models.ErrInvalidCredentials)
		}
		if err := p.spendAll(tx); err != nil {
			return err
		}
		if err := tx.AddSession(session); err != nil {
			return err
		}
		if refreshToken != "" {
			if err := s.addRefreshToken(tx, refreshToken, session); err != nil {
				return err
			}
		}
		if err := tx.AddActivity(success); err != nil {
			return err
		}
		return tx.RememberAddress(p.account.ID, s.Directory.AddressKey(ctx), now.Add(knownAddressLife))
	})
	if err != nil {
		return nil, err
	}
	if err := s.limitSessions(ctx, session); err != nil {
		return nil, err
	}
	signIn, err := s.issue(ctx, session, refreshToken)
	if err == nil && p.style == models.InCookie {
		moveToCookie(signIn, client.Cookie)
	}
	return signIn, err
}

// issue makes the payload of a sign-in, and lets its user read it.
func (s *Service) issue(ctx context.Context, session *models.Session, refreshToken string) (*models.SignIn, error) {
	user, err := s.Directory.User(ctx, session.UserID)
	if user == nil {
		return nil, cmp.Or[error](err, models.ErrSessionEnded)
	}
	life := accessTokenLife
	if refreshToken == "" {
		life = dayLongTokenLife
	}
	actor, err := s.Directory.WithPermissions(ctx, models.Actor{User: user, Session: session})
	if err != nil {
		return nil, err
	}
	token, expiresAt, err := s.signAccessToken(ctx, actor, life)
	if err != nil {
		return nil, err
	}
	models.BecomeActor(ctx, actor)
	return &models.SignIn{AccessToken: &token, RefreshToken: models.NilIfEmpty(refreshToken), ExpiresAt: &expiresAt, User: user}, nil
}

// Logout ends the actor's session.
func (s *Service) Logout(ctx context.Context) error {
	session := models.ActorFrom(ctx).Session
	if session == nil {
		return models.BadRequest("An API key has no session to end. Revoke the key instead.")
	}
	if err := s.forgetCookie(ctx, session); err != nil {
		return err
	}
	return s.revoke(ctx, session)
}

// RevokeRefreshToken ends the session of a refresh token, if there is one.
func (s *Service) RevokeRefreshToken(ctx context.Context, token string) error {
	sessionID, err := s.sessionIDOf(ctx, token)
	if sessionID == "" {
		return err
	}
	session, err := s.Store.Read(ctx).Session(sessionID)
	if session == nil {
		return err
	}
	return s.revoke(models.WithActor(ctx, models.SystemActor), session)
}

func (s *Service) revoke(ctx context.Context, session *models.Session) error {
	return s.Directory.Write(ctx, func(w *directory.Write) error { return w.RevokeSession(session) })
}
