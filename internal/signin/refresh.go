package signin

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/store"
	"github.com/roster/roster/models"
)

const (
	refreshTokenPrefix = "roster_rt_"
	// Two tabs may present the same refresh token at about the same time.
	refreshGrace = 10 * time.Second
)

// Refresh trades a refresh token for new tokens. A token that comes back after
// the grace has been copied, so its session is ended. Without rotate, the token
// stays as it is and keeps its expiry.
func (s *Service) Refresh(ctx context.Context, token string, rotate bool) (*models.SignIn, error) {
	now := s.Clock.Now()
	stored, err := s.Store.Read(ctx).RefreshToken(s.hashRefreshToken(token))
	if stored == nil {
		return nil, cmp.Or[error](err, models.ErrInvalidToken)
	}
	if !now.Before(stored.ExpiresAt) {
		return nil, models.ErrExpiredToken
	}
	// Deriving the next token gives both tabs the same one, so the chain never forks.
	next := refreshTokenPrefix + s.Keyring.Hash("next refresh token", token)
	if !rotate && stored.UsedAt == nil {
		next = token
	}
	replayed := stored.UsedAt != nil && now.Sub(*stored.UsedAt) > refreshGrace

	var session *models.Session
	err = s.Store.Transact(ctx, func(tx store.Tx) (err error) {
		if session, err = tx.LockSession(stored.SessionID); session == nil {
			return cmp.Or[error](err, models.ErrSessionEnded)
		}
		if !rotate {
			session.RefreshedAt = now
			return tx.ExtendSession(session)
		}
		if unused, err := tx.UseRefreshToken(stored.Hash, now); !unused {
			return err
		}
		session.RefreshedAt, session.ExpiresAt = now, now.Add(models.RefreshTokenLife)
		if err := tx.ExtendSession(session); err != nil {
			return err
		}
		return s.addRefreshToken(tx, next, session)
	})
	if err != nil {
		return nil, err
	}
	if replayed {
		return nil, cmp.Or[error](s.revoke(models.WithActor(ctx, models.SystemActor), session), models.ErrRefreshTokenReused)
	}
	return s.issue(ctx, session, next)
}

func (s *Service) addRefreshToken(tx store.Tx, token string, session *models.Session) error {
	return tx.AddRefreshToken(&store.RefreshToken{Hash: s.hashRefreshToken(token), SessionID: session.ID, ExpiresAt: session.ExpiresAt})
}

func (s *Service) hashRefreshToken(token string) string {
	return s.Keyring.Hash("refresh token", token)
}
