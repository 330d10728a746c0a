package users

import (
	"context"
	"strings"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// With more candidates than this, a scan finds a page of matches soon enough.
const maxCandidates = 2000

// Finder reads many users at once. Directory.User reads one.
type Finder struct {
	Directory *directory.Directory
	Store     *store.Store
	Index     *search.Index
}

// ByID reads the users that exist among the ids.
func (s *Finder) ByID(ctx context.Context, ids []string) (map[string]*models.User, error) {
	return s.Store.Read(ctx).UsersByID(ids)
}

// List reads a page of users, oldest first unless an order is given.
func (s *Finder) List(ctx context.Context, filter *models.UserFilter, order *models.UserOrder, request models.PageRequest) (*models.UserPage, error) {
	catalog, err := s.Directory.Catalog(ctx)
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
		ids, narrowed, err := s.Index.Containing(ctx, text, maxCandidates)
		if err != nil {
			return nil, err
		}
		if narrowed {
			query.Among = append([]string{}, ids...)
		}
	}
	return s.Store.Read(ctx).ListUsers(query, *order, request)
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
func (s *Finder) SignInStats(ctx context.Context, userIDs []string) (map[string]models.SignInStats, error) {
	return s.Store.Read(ctx).SignInStats(userIDs)
}
