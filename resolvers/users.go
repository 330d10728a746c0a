package resolvers

import (
	"context"
	"time"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/internal/directory/users"
	"github.com/roster/roster/models"
)

func (r queryResolver) Me(ctx context.Context) (*models.User, error) {
	actor := models.ActorFrom(ctx)
	if !actor.IsNarrowed() {
		return actor.User, nil
	}
	return fromCatalog(ctx, r.Resolver, actor.User, func(c *models.Catalog, _ *models.User) *models.User { return c.AsCaller(actor) })
}

func (queryResolver) CallerID(ctx context.Context) (string, error) {
	return models.ActorFrom(ctx).User.ID, nil
}

func (r queryResolver) User(ctx context.Context, id string) (*models.User, error) {
	return r.Directory.User(ctx, id)
}

func (r queryResolver) UserByLogin(ctx context.Context, login string) (*models.User, error) {
	return r.Services.Finder.ByLogin(ctx, login)
}

func (r queryResolver) Users(ctx context.Context, first *int, after *string, last *int, before *string, offset *int, filter *models.UserFilter, orderBy *models.UserOrder) (*models.UserPage, error) {
	request, err := twoWayPageRequest(ctx, first, after, last, before, offset)
	if err != nil {
		return nil, err
	}
	return r.Services.Finder.List(ctx, filter, orderBy, request)
}

func (r queryResolver) SearchUsers(ctx context.Context, query string, first int, after *string, offset *int, includeInactive bool, filter *models.UserFilter, orderBy *models.UserOrder) (*models.UserPage, error) {
	search := users.Search{Text: query, IncludeInactive: includeInactive, Filter: filter, Order: orderBy}
	return r.Services.Finder.Search(ctx, search, pageRequest(first, after, offset))
}

func (r mutationResolver) RebuildSearchIndex(ctx context.Context) (int, error) {
	return r.Services.Finder.RebuildIndex(ctx)
}

func (r mutationResolver) CreateUser(ctx context.Context, input models.NewUser) (*model.CreateUserPayload, error) {
	user, err := r.Services.Users.Create(ctx, input)
	return &model.CreateUserPayload{User: user}, err
}

func (r mutationResolver) UpdateUser(ctx context.Context, id string, input models.UserPatch, expectedVersion *int, comment, currentPassword *string) (*models.UserUpdate, error) {
	ctx, err := r.SignIn.Confirm(ctx, currentPassword)
	if err != nil {
		return nil, err
	}
	return r.Services.Users.Update(ctx, users.Edit{UserID: id, ExpectedVersion: expectedVersion, Comment: comment}, input)
}

func (r mutationResolver) UpdateUsers(ctx context.Context, ids []string, input models.UserPatch, comment *string) (*models.BulkUpdate, error) {
	return r.Services.Users.UpdateMany(ctx, ids, input, comment)
}

func (r bulkUpdateResolver) Users(ctx context.Context, update *models.BulkUpdate) (found []*models.User, err error) {
	byID, err := r.Services.Finder.ByID(ctx, update.IDs)
	for _, id := range update.IDs {
		// Someone else may have deleted a user since.
		if user := byID[id]; user != nil {
			found = append(found, user)
		}
	}
	return found, err
}

func (r mutationResolver) SetUserActive(ctx context.Context, id string, active bool) (*models.UserUpdate, error) {
	update, err := r.Services.Users.SetActive(ctx, id, active)
	if err != nil {
		return nil, err
	}
	return update, guardUnchanged(ctx, update)
}

func (userResolver) Tags(_ context.Context, user *models.User) ([]string, error) {
	return user.Tags, nil
}

func (userResolver) Preferences(_ context.Context, user *models.User) (models.Object, error) {
	return user.Preferences.OrEmpty(), nil
}

func (r userResolver) LastLoginAt(ctx context.Context, user *models.User) (*time.Time, error) {
	stats, err := r.signInStats(ctx, user)
	return stats.LastLoginAt, err
}

func (r userResolver) LoginCount(ctx context.Context, user *models.User) (int, error) {
	stats, err := r.signInStats(ctx, user)
	return stats.LoginCount, err
}

func (r userResolver) signInStats(ctx context.Context, user *models.User) (models.SignInStats, error) {
	return ofUser("signInStats", r.Services.Finder.SignInStats).load(ctx, r.Resolver, user)
}
