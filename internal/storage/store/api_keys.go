package store

import (
	"time"

	"github.com/roster/roster/models"
)

// APIKey finds a key by id, or returns nil.
func (r Reader) APIKey(id string) (*models.APIKey, error) {
	return first[models.APIKey](r.db.Where("id = ?", id))
}

// APIKeyByHash finds a key by the keyed hash of its secret, or returns nil.
func (r Reader) APIKeyByHash(hash string) (*models.APIKey, error) {
	return first[models.APIKey](r.db.Where("hash = ?", hash))
}

// APIKeys reads the keys of users, oldest first, by user id.
func (r Reader) APIKeys(userIDs ...string) (map[string][]*models.APIKey, error) {
	return byUser(r.db.Order("id"), userIDs, func(key *models.APIKey) string { return key.UserID })
}

// AddAPIKey stores a new key.
func (tx Tx) AddAPIKey(key *models.APIKey) error { return tx.db.Create(key).Error }

// TouchAPIKey records a use of the key.
func (tx Tx) TouchAPIKey(id string, now time.Time) error {
	return tx.db.Exec("UPDATE api_keys SET last_used_at = ? WHERE id = ?", now, id).Error
}

// DeleteAPIKeys removes keys.
func (tx Tx) DeleteAPIKeys(ids []string) error {
	return tx.db.Exec("DELETE FROM api_keys WHERE id IN ?", ids).Error
}
