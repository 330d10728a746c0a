package store

import (
	"time"

	"gorm.io/gorm"
	"gorm.io/gorm/clause"

	"github.com/roster/roster/models"
)

// ThrottleKey names one counter of attempts.
type ThrottleKey struct {
	Subject string `gorm:"primaryKey"`
	Scope   string `gorm:"primaryKey"`
}

// Throttle counts the attempts in a window that ends at ExpiresAt.
type Throttle struct {
	ThrottleKey `gorm:"embedded"`
	Attempts    int
	ExpiresAt   time.Time
}

type knownAddress struct {
	UserID     string `gorm:"primaryKey"`
	AddressKey string `gorm:"primaryKey"`
	ExpiresAt  time.Time
}

func (r Reader) throttle(key ThrottleKey) *gorm.DB {
	return r.db.Model(&Throttle{}).Where("subject = ? AND scope = ?", key.Subject, key.Scope)
}

// Throttle reads a counter, or returns nil.
func (r Reader) Throttle(key ThrottleKey) (*Throttle, error) { return first[Throttle](r.throttle(key)) }

// CountAttempt adds one to a counter, starting a new window if the last one is
// over, and returns the result. The row stays locked until the commit.
func (tx Tx) CountAttempt(key ThrottleKey, now time.Time, window time.Duration) (*Throttle, error) {
	// MySQL assigns from left to right, so attempts must come before expires_at.
	upsert := clause.OnConflict{
		Columns: []clause.Column{{Name: "subject"}, {Name: "scope"}},
		DoUpdates: clause.Set{
			{Column: clause.Column{Name: "attempts"}, Value: gorm.Expr("CASE WHEN expires_at > ? THEN attempts + 1 ELSE 1 END", now)},
			{Column: clause.Column{Name: "expires_at"}, Value: gorm.Expr("CASE WHEN expires_at > ? THEN expires_at ELSE ? END", now, now.Add(window))},
		},
	}
	if err := tx.db.Clauses(upsert).Create(&Throttle{key, 1, now.Add(window)}).Error; err != nil {
		return nil, err
	}
	return tx.Throttle(key)
}

// Limit counts an attempt, and refuses it if that makes more than allowed.
func (tx Tx) Limit(key ThrottleKey, allowed int, now time.Time, window time.Duration) error {
	throttle, err := tx.CountAttempt(key, now, window)
	if err == nil && throttle.Attempts > allowed {
		return models.Throttled(throttle.ExpiresAt.Sub(now))
	}
	return err
}

// RefundAttempt takes one off a counter.
func (tx Tx) RefundAttempt(key ThrottleKey) error {
	return tx.throttle(key).Where("attempts > 0").UpdateColumn("attempts", gorm.Expr("attempts - 1")).Error
}

// ClearThrottle forgets one counter.
func (tx Tx) ClearThrottle(key ThrottleKey) error { return tx.throttle(key).Delete(&Throttle{}).Error }

// ClearThrottles forgets every counter of a subject.
func (tx Tx) ClearThrottles(subject string) error {
	return tx.db.Where("subject = ?", subject).Delete(&Throttle{}).Error
}

// IsKnownAddress reports whether the user has lately signed in from the address.
func (r Reader) IsKnownAddress(userID, addressKey string, now time.Time) (bool, error) {
	return exists(r.db.Model(&knownAddress{}).Where("user_id = ? AND address_key = ? AND expires_at > ?", userID, addressKey, now))
}

// RememberAddress makes the address known for the user until the given time.
func (tx Tx) RememberAddress(userID, addressKey string, until time.Time) error {
	return tx.db.Clauses(clause.OnConflict{UpdateAll: true}).Create(&knownAddress{userID, addressKey, until}).Error
}
