package store

import (
	"time"

	"gorm.io/gorm"

	"github.com/roster/roster/models"
)

// prunableMark is no hex digit.
const prunableMark = "p"

// RefreshToken is the stored trace of a refresh token.
type RefreshToken struct {
	Hash      string
	SessionID string
	UsedAt    *time.Time
	ExpiresAt time.Time
}

// Session finds a session by id, or returns nil.
func (r Reader) Session(id string) (*models.Session, error) {
	return first[models.Session](r.db.Where("id = ?", id))
}

// SessionPages reads a page of each user's live sessions, newest first.
func (r Reader) SessionPages(userIDs []string, now time.Time, request models.PageRequest) (map[string]*models.SessionPage, error) {
	list := keyset[models.Session]{column: sortBy("id", func(s *models.Session) string { return s.ID }), descending: true}
	return wholeRows(list).pages(r, userIDs, func(r Reader, userID string) *gorm.DB { return r.liveSessions(userID, now) }, request)
}

// CountSessions counts a user's live sessions.
func (r Reader) CountSessions(userID string, now time.Time) (int, error) {
	return count(r.liveSessions(userID, now))
}

func (r Reader) liveSessions(userID string, now time.Time) *gorm.DB {
	return r.db.Table("sessions").Where("user_id = ? AND expires_at > ?", userID, now)
}

// AddSession stores a new session.
func (tx Tx) AddSession(session *models.Session) error { return tx.db.Create(session).Error }

// LockSession is Session, holding back other refreshes until the commit.
func (tx Tx) LockSession(id string) (*models.Session, error) {
	return first[models.Session](tx.db.Clauses(forUpdate).Where("id = ?", id))
}

// ExtendSession stores the times of a refreshed session.
func (tx Tx) ExtendSession(session *models.Session) error {
	return tx.db.Model(session).Select("refreshed_at", "expires_at").UpdateColumns(session).Error
}

// EndSession ends one session and reports how many that was.
func (tx Tx) EndSession(id string) (int, error) {
	return affected(tx.db.Where("id = ?", id).Delete(&models.Session{}))
}

// EndSessions ends a user's live sessions, except the one with the id keep.
func (tx Tx) EndSessions(userID, keep string, now time.Time) (int, error) {
	return affected(tx.db.Where("user_id = ? AND id <> ? AND expires_at > ?", userID, keep, now).Delete(&models.Session{}))
}

// EndIdleSessions ends up to count of a user's live sessions, least recently
// refreshed first, except the one with the id keep.
func (tx Tx) EndIdleSessions(userID, keep string, count int, now time.Time) (int, error) {
	ids, err := column[string](tx.liveSessions(userID, now).Where("id <> ?", keep).Order("refreshed_at, id").Limit(count), "id")
	if len(ids) == 0 {
		return 0, err
	}
	return affected(tx.db.Exec("DELETE FROM sessions WHERE id IN ?", ids))
}

// RefreshToken finds a refresh token by its hash, or returns nil.
func (r Reader) RefreshToken(hash string) (*RefreshToken, error) {
	return first[RefreshToken](r.db.Where("hash = ?", hash))
}

// AddRefreshToken stores a new refresh token.
func (tx Tx) AddRefreshToken(token *RefreshToken) error { return tx.db.Create(token).Error }

// UseRefreshToken marks a token as used, and sets until when its row is kept.
func (tx Tx) UseRefreshToken(hash string, now, expiresAt time.Time) error {
	return tx.db.Exec("UPDATE refresh_tokens SET used_at = ?, expires_at = ? WHERE hash = ?", now, expiresAt, hash).Error
}

// MarkPrunable marks the hash of a token whose replay is recognised without its
// row. The mark takes the place of a digit, since a hash fills its column.
func MarkPrunable(hash string) string { return prunableMark + hash[len(prunableMark):] }

// PruneRefreshTokens deletes the marked rows of a session's used tokens, except
// for the token just used and the latest keep of the others.
func (tx Tx) PruneRefreshTokens(justUsed *RefreshToken, keep int) error {
	others := tx.db.Table("refresh_tokens").Where("session_id = ? AND hash <> ?", justUsed.SessionID, justUsed.Hash)
	hashes, err := column[string](others.Where("used_at IS NOT NULL AND SUBSTR(hash, 1, 1) = ?", prunableMark).Order("used_at DESC"), "hash")
	if len(hashes) <= keep {
		return err
	}
	return tx.db.Exec("DELETE FROM refresh_tokens WHERE hash IN ?", hashes[keep:]).Error
}
