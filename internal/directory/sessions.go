package directory

import (
	"cmp"
	"context"

	"github.com/roster/roster/models"
)

// Sessions reads a page of a user's live sessions, newest first.
func (d *Directory) Sessions(ctx context.Context, userID string, request models.PageRequest) (*models.SessionPage, error) {
	return d.Store.Read(ctx).ListSessions(userID, d.Clock.Now(), request)
}

// CurrentSession reads the actor's session afresh, or returns nil for an API key.
func (d *Directory) CurrentSession(ctx context.Context) (*models.Session, error) {
	return d.Store.Read(ctx).Session(models.ActorFrom(ctx).SessionID())
}

// AddressKey is the form in which the client's network address is stored for throttling.
func (d *Directory) AddressKey(ctx context.Context) string {
	return d.Keyring.Hash("address", models.ClientFrom(ctx).Network())
}

// EndSession ends one of a user's sessions.
func (d *Directory) EndSession(ctx context.Context, userID, sessionID string) error {
	return d.Write(ctx, func(w *Write) error {
		if err := w.CheckMayRevoke(userID); err != nil {
			return err
		}
		session, err := w.Read.Session(sessionID)
		if session == nil || session.UserID != userID {
			return cmp.Or[error](err, models.ErrSessionNotFound)
		}
		return w.RevokeSession(session)
	})
}

// EndSessions ends a user's sessions, and reports how many that was.
func (d *Directory) EndSessions(ctx context.Context, userID string, keepCurrent bool) (int, error) {
	return WriteResult(ctx, d, func(w *Write) (int, error) {
		if err := w.CheckMayRevoke(userID); err != nil {
			return 0, err
		}
		if keepCurrent {
			return w.RevokeSessions(userID, w.Actor.SessionID())
		}
		return w.RevokeSessions(userID, "")
	})
}

// RevokeSessions ends a user's sessions, except the one with the id keep.
func (w *Write) RevokeSessions(userID, keep string) (int, error) {
	ended, err := w.Raw.EndSessions(userID, keep, w.Now)
	w.recordRevocation(userID, ended)
	return ended, err
}

// RevokeIdleSessions ends the count least recently refreshed sessions of a user,
// except the one with the id keep.
func (w *Write) RevokeIdleSessions(userID, keep string, count int) error {
	ended, err := w.Raw.EndIdleSessions(userID, keep, count, w.Now)
	w.recordRevocation(userID, ended)
	return err
}

// RevokeSession ends one session, if it still exists.
func (w *Write) RevokeSession(session *models.Session) error {
	ended, err := w.Raw.EndSession(session.ID)
	w.recordRevocation(session.UserID, ended)
	return err
}

func (w *Write) recordRevocation(userID string, ended int) {
	if ended > 0 {
		w.RecordOn(userID, models.ActionSessionEnd, map[string]any{"sessions": ended})
	}
}
