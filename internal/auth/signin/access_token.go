package signin

import (
	"context"
	"time"

	"github.com/golang-jwt/jwt/v5"

	"github.com/roster/roster/models"
)

const (
	accessTokenLife  = time.Hour
	dayLongTokenLife = 24 * time.Hour
)

// claims carry no role or permission, which could go stale within the hour.
type claims struct {
	jwt.RegisteredClaims
	SessionID string `json:"sid"`
}

func (s *Service) signAccessToken(ctx context.Context, actor models.Actor, life time.Duration) (token string, expiresAt time.Time, err error) {
	session, kind := actor.Session, tokenKindFor(actor)
	key, err := s.currentKey(ctx)
	if err != nil {
		return "", time.Time{}, err
	}
	// A token never outlives its session, so checking one need not look at the other.
	expiresAt = s.Clock.Now().Add(life)
	if session.ExpiresAt.Before(expiresAt) {
		expiresAt = session.ExpiresAt
	}
	expiresAt = expiresAt.Truncate(time.Second)
	unsigned := jwt.NewWithClaims(kind.method(), claims{
		SessionID: session.ID,
		RegisteredClaims: jwt.RegisteredClaims{
			Issuer: s.Issuer, Subject: session.UserID,
			IssuedAt: jwt.NewNumericDate(s.Clock.Now()), ExpiresAt: jwt.NewNumericDate(expiresAt),
		},
	})
	unsigned.Header["kid"] = key.id
	unsigned.Header["typ"] = string(kind)
	signWith, err := kind.signingKey(key)
	if err != nil {
		return "", time.Time{}, err
	}
	token, err = unsigned.SignedString(signWith)
	return token, expiresAt, err
}

// parseAccessToken checks the kind and the signature. The caller checks the expiry,
// since it also does so for the tokens that it has cached.
func (s *Service) parseAccessToken(ctx context.Context, token string) (*verifiedToken, error) {
	keys, err := s.keys.Get(ctx)
	if err != nil {
		return nil, err
	}
	findKey := func(parsed *jwt.Token) (any, error) {
		kind, known := tokenKindOf(parsed)
		if !known {
			return nil, models.ErrInvalidToken
		}
		for _, key := range keys {
			if parsed.Header["kid"] == any(key.id) && key.validAt(s.Clock.Now()) {
				return kind.verifyingKey(key)
			}
		}
		return nil, models.ErrInvalidToken
	}
	var parsed claims
	_, err = jwt.ParseWithClaims(token, &parsed, findKey, jwt.WithStrictDecoding(), jwt.WithoutClaimsValidation())
	if err != nil || parsed.ExpiresAt == nil {
		return nil, models.ErrInvalidToken
	}
	return &verifiedToken{userID: parsed.Subject, sessionID: parsed.SessionID, expiresAt: &parsed.ExpiresAt.Time}, nil
}
