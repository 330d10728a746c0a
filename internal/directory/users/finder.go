package users

import (
	"context"
	"strings"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/search"
	"github.com/roster/roster/internal/storage/changelog"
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

// ByLogin finds the user who has this username or email, or returns nil.
func (s *Finder) ByLogin(ctx context.Context, login string) (*models.User, error) {
	return s.Store.Read(ctx).UserByLogin(login)
}

// List reads a page of users, oldest first unless an order is given.
func (s *Finder) List(ctx context.Context, filter *models.UserFilter, order *models.UserOrder, request models.PageRequest) (*models.UserPage, error) {
	query, err := s.queryFor(ctx, filter, request)
	if err != nil {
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

// queryFor checks the filter and the request, and looks up what the filter names.
func (s *Finder) queryFor(ctx context.Context, filter *models.UserFilter, request models.PageRequest) (store.UserQuery, error) {
	catalog, err := s.Directory.Catalog(ctx)
	if err != nil {
		return store.UserQuery{}, err
	}
	problems := request.Check()
	query := resolveFilter(&problems, catalog, filter)
	return query, problems.Err()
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
	if filter.Roles != nil && problems.CheckCount("filter.roles", len(*filter.Roles)) {
		for _, name := range *filter.Roles {
			query.RoleIDs = append(query.RoleIDs, catalog.RoleID(problems, "filter.roles", &name))
		}
	}
	if filter.Groups != nil {
		query.GroupIDs = catalog.GroupIDs(problems, "filter.groups", *filter.Groups...)
	}
	if filter.HoldsRole != nil {
		query.HeldRoleID = catalog.RoleID(problems, "filter.holdsRole", filter.HoldsRole)
		query.CarrierIDs = catalog.GroupsCarrying(query.HeldRoleID)
	}
	problems.CheckLine("filter.search", models.Text(filter.Search), models.MaxNameLength)
	return query
}

// SignInStats reads the users' sign-in figures, which no cache holds.
func (s *Finder) SignInStats(ctx context.Context, userIDs []string) (map[string]models.SignInStats, error) {
	return s.Store.Read(ctx).SignInStats(userIDs)
}

// RebuildIndex rebuilds this node's search index, and has the other nodes
// follow. It reports how many users the index holds.
func (s *Finder) RebuildIndex(ctx context.Context) (int, error) {
	err := s.Directory.Write(ctx, func(w *directory.Write) error {
		w.Record(changelog.Entry{Action: models.ActionSearchRebuild, Kind: models.TargetSearchIndex})
		return nil
	})
	if err != nil {
		return 0, err
	}
	return s.Index.Rebuild(ctx)
}
