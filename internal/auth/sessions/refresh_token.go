package sessions

import (
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// A refresh token is roster_rt_<secret>_<session id>_<MAC>. The MAC shows that
// Roster issued it, so a replay is recognised after the token's row is gone.
//
// A bare token is only roster_rt_<secret>. Roster issues none, but clients hold
// them from earlier releases, and their rows stay until they expire.
const (
	refreshTokenPrefix = "roster_rt_"
	refreshMACDigits   = 32
)

func (s *Service) newRefreshToken(sessionID, tokenSecret string) string {
	body := refreshTokenPrefix + tokenSecret + "_" + sessionID
	return body + "_" + s.Keyring.Hash("refresh token mac", body)[:refreshMACDigits]
}

// sessionNamedBy returns the id of the session that a token proves to be of, or "".
func (s *Service) sessionNamedBy(token string) string {
	parts := strings.SplitN(strings.TrimPrefix(token, refreshTokenPrefix), "_", 3)
	if len(parts) < 3 {
		return ""
	}
	tokenSecret, sessionID := parts[0], parts[1]
	if !secret.Equal(token, s.newRefreshToken(sessionID, tokenSecret)) {
		return ""
	}
	return sessionID
}

// sessionIDOf finds the session of any refresh token, or returns "".
func (s *Service) sessionIDOf(ctx context.Context, token string) (string, error) {
	if id := s.sessionNamedBy(token); id != "" {
		return id, nil
	}
	stored, err := s.Store.Read(ctx).RefreshToken(s.hashRefreshToken(token))
	if stored == nil {
		return "", err
	}
	return stored.SessionID, nil
}

func (s *Service) hashRefreshToken(token string) string {
	hash := s.Keyring.Hash("refresh token", token)
	if s.sessionNamedBy(token) == "" {
		return hash
	}
	return store.MarkPrunable(hash)
}

func (s *Service) addRefreshToken(tx store.Tx, token string, session *models.Session) error {
	return tx.AddRefreshToken(&store.RefreshToken{Hash: s.hashRefreshToken(token), SessionID: session.ID, ExpiresAt: session.ExpiresAt})
}

// successorOf derives the token that follows another. Two tabs get the same one,
// and a retry, which moves usedAt, gets a new one.
func (s *Service) successorOf(token, sessionID string, usedAt time.Time) string {
	use := token + " " + strconv.FormatInt(usedAt.UnixMicro(), 10)
	return s.newRefreshToken(sessionID, s.Keyring.Hash("next refresh token", use))
}

// findSuccessor returns what a used token was traded for, with its row. The row
// is nil if the token was replaced instead, or the row has been pruned.
func (s *Service) findSuccessor(tx store.Tx, token string, used *store.RefreshToken) (string, *store.RefreshToken, error) {
	bare := refreshTokenPrefix + s.Keyring.Hash("next refresh token", token)
	for _, successor := range []string{s.successorOf(token, used.SessionID, *used.UsedAt), bare} {
		stored, err := tx.RefreshToken(s.hashRefreshToken(successor))
		if stored != nil || err != nil {
			return successor, stored, err
		}
	}
	return "", nil, nil
}
