package signin

import (
	"context"
	"errors"
	"strings"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

func (s *Service) newActivity(ctx context.Context, userID, action, result string) *models.Activity {
	client := models.ClientFrom(ctx)
	entry := models.NewActivity(client, userID, s.Clock.Now(), models.ActivityAuthentication, action, result)
	entry.Country, entry.City = s.Locator.Locate(client.Address)
	return entry
}

// recordFailure adds a refused sign-in to the user's activity, and returns the
// refusal. Throttled attempts are left out, so that a flood writes nothing.
func (s *Service) recordFailure(ctx context.Context, userID string, refusal error) error {
	if !models.HasCode(refusal, models.CodeUnauthenticated) {
		return refusal
	}
	entry := s.newActivity(ctx, userID, models.ActivityLoginFailure, strings.ToLower(models.Shown(refusal).Reason))
	err := s.Store.Transact(ctx, func(tx store.Tx) error {
		err := tx.AddActivity(entry)
		if errors.Is(err, models.ErrUserNotFound) {
			// An unknown name commits a write too, or it would be answered sooner.
			_, err = tx.CountAttempt(store.ThrottleKey{Subject: userID, Scope: "unknown"}, entry.At, s.Limits.Window)
		}
		return err
	})
	if err != nil {
		return err
	}
	return refusal
}
