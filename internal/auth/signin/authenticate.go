package signin

import (
	"cmp"
	"context"
	"crypto/sha256"
	"strings"
	"time"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

type tokenDigest = [sha256.Size]byte

// verifiedToken spares later requests the signature check and the read of the
// session or the API key.
type verifiedToken struct {
	userID, sessionID, keyID string
	expiresAt                *time.Time
	// The session or key was seen alive while user was the cached user. Every
	// revocation names the user in the change log, which replaces that pointer.
	user    *models.User
	session *models.Session
	key     *models.APIKey
}

// Authenticate brings this node up to date, then finds whose token or API key it is.
func (s *Service) Authenticate(ctx context.Context, token string) (models.Actor, error) {
	if err := s.Log.CatchUp(ctx); err != nil {
		return models.Actor{}, err
	}
	if token == "" {
		return models.Actor{}, models.ErrNoToken
	}
	digest := sha256.Sum256([]byte(token))
	cached, _ := s.verified.GetIfPresent(digest)
	verified, err := s.verify(ctx, token, cached)
	if err != nil {
		return models.Actor{}, err
	}
	if verified = s.recordKeyUse(ctx, verified); verified != cached {
		s.verified.Set(digest, verified)
	}
	return s.Directory.WithPermissions(ctx, models.Actor{User: verified.user, Session: verified.session, APIKey: verified.key})
}

func (s *Service) verify(ctx context.Context, token string, known *verifiedToken) (_ *verifiedToken, err error) {
	read, ended := s.parseAccessToken, models.ErrSessionEnded
	if strings.HasPrefix(token, directory.APIKeyPrefix) {
		read, ended = s.findAPIKey, models.ErrInvalidToken
	}
	if known == nil {
		if known, err = read(ctx, token); err != nil {
			return nil, err
		}
	}
	if known.expiresAt != nil && !s.Clock.Now().Before(*known.expiresAt) {
		return nil, models.ErrExpiredToken
	}
	user, err := s.Directory.Caller(ctx, known.userID)
	if user == nil || !user.Active {
		return nil, cmp.Or[error](err, ended)
	}
	if user == known.user {
		return known, nil
	}

	fresh := *known
	if fresh.user = user; known.keyID != "" {
		fresh.key, err = s.Store.Read(ctx).APIKey(known.keyID)
	} else {
		fresh.session, err = s.Store.Read(ctx).Session(known.sessionID)
	}
	if fresh.key == nil && fresh.session == nil {
		return nil, cmp.Or[error](err, ended)
	}
	return &fresh, nil
}
