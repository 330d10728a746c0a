package resolvers

import (
	"context"

	"github.com/roster/roster/models"
)

func (r queryResolver) ChangeCursor(context.Context) (string, error) {
	return r.Services.History.ChangeCursor(), nil
}

func (r subscriptionResolver) UserChanges(ctx context.Context, after *string) (<-chan *models.UserChange, error) {
	watch, err := r.Services.History.WatchUsers(after)
	if err != nil {
		return nil, err
	}
	// The directive passed once. A stream must keep passing it.
	stillAllowed := func() error {
		actor, err := signedIn(r.NewScope(ctx))
		if err != nil {
			return err
		}
		return actor.Require(models.PermUserView)
	}
	events := make(chan *models.UserChange)
	go func() {
		defer close(events)
		for {
			event, err := watch.Next(ctx, stillAllowed)
			if err != nil {
				scopeOf(ctx).streamError.Store(&err)
				return
			}
			select {
			case events <- event:
			case <-ctx.Done():
				return
			}
		}
	}()
	return events, nil
}

func (r userChangeResolver) User(ctx context.Context, change *models.UserChange) (*models.User, error) {
	return r.Directory.User(ctx, change.UserID)
}
