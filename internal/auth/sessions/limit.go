package sessions

import (
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/models"
)

const (
	maxSessionsPerUser = 1000
	// Ending sessions makes an entry in the change log, so many are ended at once.
	sessionsEndedAtLimit = 100
)

// limitSessions ends the least recently refreshed sessions of a user whom a new
// one has put over the limit. Refusing the new one would lock them out.
func (s *Service) limitSessions(ctx context.Context, newest *models.Session) error {
	count, err := s.Store.Read(ctx).CountSessions(newest.UserID, s.Clock.Now())
	if count <= maxSessionsPerUser {
		return err
	}
	return s.Directory.Write(models.WithActor(ctx, models.SystemActor), func(w *directory.Write) error {
		// A parallel sign-in may have made room.
		count, err := w.Read.CountSessions(newest.UserID, w.Now)
		if count <= maxSessionsPerUser {
			return err
		}
		ended, err := w.Raw.EndIdleSessions(newest.UserID, newest.ID, sessionsEndedAtLimit, w.Now)
		recordRevocation(w, newest.UserID, ended)
		return err
	})
}
