package directory

import (
	"context"
	"strings"

	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// With more candidates than this, a scan finds a page of matches soon enough.
const maxCandidates = 2000

// User finds a user by id, or returns nil. The result is shared: clone it to edit.
func (d *Directory) User(ctx context.Context, id string) (*models.User, error) {
	return d.users.Peek(ctx, id)
}

// Caller is User for someone who makes requests, and so is worth keeping in
// memory. It returns the same pointer until a change names the user.
func (d *Directory) Caller(ctx context.Context, id string) (*models.User, error) {
	return d.users.Get(ctx, id)
}

// UsersByID reads the users that exist among the ids.
func (d *Directory) UsersByID(ctx context.Context, ids []string) (map[string]*models.User, error) {
	return d.Store.Read(ctx).UsersByID(ids)
}

// Users reads a page of users, oldest first unless an order is given.
func (d *Directory) Users(ctx context.Context, filter *models.UserFilter, order *models.UserOrder, request models.PageRequest) (*models.UserPage, error) {
	catalog, err := d.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	problems := request.Check()
	query := resolveFilter(&problems, catalog, filter)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	if order == nil {
		order = &models.UserOrder{Field: models.ByCreatedAt, Direction: models.Ascending}
	}
	if text := models.Text(query.Search); text != "" {
		ids, narrowed, err := d.Index.Containing(ctx, text, maxCandidates)
		if err != nil {
			return nil, err
		}
		if narrowed {
			query.Among = append([]string{}, ids...)
		}
	}
	return d.Store.Read(ctx).ListUsers(query, *order, request)
}

func resolveFilter(problems *models.Violations, catalog *models.Catalog, filter *models.UserFilter) store.UserQuery {
	if filter == nil {
		return store.UserQuery{}
	}
	query := store.UserQuery{UserFilter: *filter}
	if filter.Role != nil {
		query.RoleID = catalog.RoleID(problems, "filter.role", filter.Role)
	}
	if filter.Group != nil {
		query.GroupID = strings.Join(catalog.GroupIDs(problems, "filter.group", *filter.Group), "")
	}
	problems.CheckLine("filter.search", models.Text(filter.Search), models.MaxNameLength)
	return query
}

// SignInStats reads the users' sign-in figures, which no cache holds.
func (d *Directory) SignInStats(ctx context.Context, userIDs []string) (map[string]models.SignInStats, error) {
	return d.Store.Read(ctx).SignInStats(userIDs)
}
