package signin

import (
	"cmp"
	"context"
	"time"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

const (
	// Recording every use of a key would make each read a write.
	keyUsePrecision = time.Minute
	keyUseTimeout   = time.Second
)

func (s *Service) findAPIKey(ctx context.Context, token string) (*verifiedToken, error) {
	key, err := s.Store.Read(ctx).APIKeyByHash(s.Directory.HashAPIKey(token))
	if key == nil {
		return nil, cmp.Or[error](err, models.ErrInvalidToken)
	}
	return &verifiedToken{userID: key.UserID, keyID: key.ID, expiresAt: key.ExpiresAt}, nil
}

// recordKeyUse returns the token with its use noted. A failure is left for the
// next use to make up, so that reads go on when the database cannot be written.
func (s *Service) recordKeyUse(ctx context.Context, verified *verifiedToken) *verifiedToken {
	now := s.Clock.Now()
	if key := verified.key; key == nil || (key.LastUsedAt != nil && now.Sub(*key.LastUsedAt) < keyUsePrecision) {
		return verified
	}
	ctx, cancel := context.WithTimeout(ctx, keyUseTimeout)
	defer cancel()
	_ = s.Store.Transact(ctx, func(tx store.Tx) error { return tx.TouchAPIKey(verified.keyID, now) })
	used := *verified
	used.key = new(*verified.key)
	used.key.LastUsedAt = &now
	return &used
}
