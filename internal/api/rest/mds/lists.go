package mds

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const defaultLimit = 20

var (
	orderFields = map[string]models.UserOrderField{
		"username": models.ByUsername, "first_name": models.ByFirstName, "last_name": models.ByLastName, "is_admin": models.ByIsAdmin,
	}
	directions = map[string]models.OrderDirection{"asc": models.Ascending, "desc": models.Descending}
	byUsername = models.UserOrder{Field: models.ByUsername, Direction: models.Ascending}
)

// listing is a list or a search. Its figures are known once it has been read.
type listing struct {
	rest.Window
	includeInactive bool

	total int
	spent time.Duration
}

func newListing(parameters *rest.Parameters) *listing {
	return &listing{
		Window:          rest.Window{Limit: parameters.Int("limit", defaultLimit, 0), Offset: parameters.Int("offset", 0, 0)},
		includeInactive: parameters.Bool("include_inactive"),
	}
}

func (l *listing) pages(read func(page models.PageRequest, count bool) (*ops.MDSUsers, error)) rest.Pages[user] {
	return rest.Within(l.Window, func(page models.PageRequest) ([]user, *string, error) {
		start := time.Now()
		isFirst := page.After == nil
		found, err := read(page, isFirst)
		if err != nil {
			return nil, nil, err
		}
		l.spent += time.Since(start)
		if isFirst {
			l.total = found.TotalCount
		}
		return rest.ShowAll(found.Nodes, show), rest.NextCursor(found.PageInfo), nil
	})
}

func (l *listing) inOrder(r *rest.Request, order models.UserOrder) rest.Pages[user] {
	var filter models.UserFilter
	if !l.includeInactive {
		filter.Active = new(true)
	}
	return l.pages(func(page models.PageRequest, count bool) (*ops.MDSUsers, error) {
		found, err := ops.MDSListUsers(r.API, page.First, page.After, page.Offset, filter, order, count)
		return &found.Users, err
	})
}

func (l *listing) matching(r *rest.Request, query string) rest.Pages[user] {
	// An empty query matches every user.
	if strings.TrimSpace(query) == "" {
		return l.inOrder(r, byUsername)
	}
	return l.pages(func(page models.PageRequest, count bool) (*ops.MDSUsers, error) {
		found, err := ops.MDSSearchUsers(r.API, query, page.First, page.After, page.Offset, l.includeInactive, count)
		return &found.SearchUsers, err
	})
}

func listUsers(r *rest.Request) (rest.Reply, error) {
	parameters := r.Parameters()
	list := newListing(parameters)
	orderBy := parameters.OneOf("order_by", slices.Sorted(maps.Keys(orderFields))...)
	direction := cmp.Or(models.Text(parameters.OneOf("order_dir", "asc", "desc")), "asc")
	if err := parameters.Err(); err != nil {
		return rest.Reply{}, err
	}
	order := models.UserOrder{Field: cmp.Or(orderFields[models.Text(orderBy)], models.ByUsername), Direction: directions[direction]}
	return rest.StreamFirst("entries", list.inOrder(r, order), func(retrieved int) any {
		// MDS's documentation and its server name the direction differently.
		return map[string]any{
			"total": list.total, "limit": list.Limit, "offset": list.Offset, "retrieved": retrieved,
			"ordered_by": orderBy, "order_dir": direction, "order_direction": direction,
		}
	})
}

func searchUsers(r *rest.Request) (rest.Reply, error) {
	parameters := r.Parameters()
	list := newListing(parameters)
	query := models.Text(parameters.Text("q"))
	if err := parameters.Err(); err != nil {
		return rest.Reply{}, err
	}
	return rest.StreamFirst("hits", list.matching(r, query), func(int) any {
		return map[string]any{
			"estimated_total_hits": list.total, "limit": list.Limit, "offset": list.Offset,
			"processing_time": list.spent.Nanoseconds(), "query": query,
		}
	})
}

func rebuildIndex(r *rest.Request) (rest.Reply, error) {
	_, err := ops.MDSRebuildIndex(r.API)
	return rest.Done(err)
}
