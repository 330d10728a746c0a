package store

import "time"

// SigningKey is an encrypted key for access tokens.
type SigningKey struct {
	ID        string
	SealedKey string
	CreatedAt time.Time
	// ExpiresAt is nil for the newest key.
	ExpiresAt *time.Time
}

// SigningKeys reads all keys, newest first.
func (r Reader) SigningKeys() ([]SigningKey, error) {
	return all[SigningKey](r.db.Order("created_at DESC, id"))
}

// ReplaceSigningKey adds a key, and lets the one before it expire at the given time.
func (tx Tx) ReplaceSigningKey(key *SigningKey, oldExpiresAt time.Time) error {
	if err := tx.db.Exec("UPDATE signing_keys SET expires_at = ? WHERE expires_at IS NULL", oldExpiresAt).Error; err != nil {
		return err
	}
	return tx.db.Create(key).Error
}
