package sessions

import (
	"cmp"
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

// End ends one of a user's sessions.
func (s *Service) End(ctx context.Context, userID, sessionID string) error {
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		if err := w.CheckMayRevoke(userID); err != nil {
			return err
		}
		session, err := w.Read.Session(sessionID)
		if session == nil || session.UserID != userID {
			return cmp.Or[error](err, models.ErrSessionNotFound)
		}
		return revokeOne(w, session)
	})
}

// EndAll ends a user's sessions, and reports how many that was.
func (s *Service) EndAll(ctx context.Context, userID string, keepCurrent bool) (int, error) {
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (int, error) {
		if err := w.CheckMayRevoke(userID); err != nil {
			return 0, err
		}
		if keepCurrent {
			return RevokeAll(w, userID, w.Actor.SessionID())
		}
		return RevokeAll(w, userID, "")
	})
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
	return s.Directory.Write(ctx, func(w *directory.Write) error { return revokeOne(w, session) })
}

// RevokeAll ends a user's sessions, except the one with the id keep.
func RevokeAll(w *directory.Write, userID, keep string) (int, error) {
	ended, err := w.Raw.EndSessions(userID, keep, w.Now)
	recordRevocation(w, userID, ended)
	return ended, err
}

// revokeOne ends one session, if it still exists.
func revokeOne(w *directory.Write, session *models.Session) error {
	ended, err := w.Raw.EndSession(session.ID)
	recordRevocation(w, session.UserID, ended)
	return err
}

func recordRevocation(w *directory.Write, userID string, ended int) {
	if ended > 0 {
		w.RecordOn(userID, models.ActionSessionEnd, map[string]any{"sessions": ended})
	}
}
