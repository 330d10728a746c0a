package directory

import (
	"cmp"
	"context"
	"fmt"

	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// SetResources registers resources, or gives registered ones a new owner.
func (d *Directory) SetResources(ctx context.Context, resources []*models.Resource) error {
	if err := CheckBatch("resources", len(resources)); err != nil || len(resources) == 0 {
		return err
	}
	var problems models.Violations
	owners := make([]string, len(resources))
	for i, resource := range resources {
		resource.Check(&problems, i)
		owners[i] = resource.OwnerID
	}
	return d.Write(ctx, func(w *Write) error {
		if err := CheckUsersExist(w.Read, problems, "resources[%d].ownerId", owners); err != nil {
			return err
		}
		w.recordResources(models.ActionResourcesSet, len(resources))
		return w.Raw.SetResources(resources, true)
	})
}

// RemoveResources forgets resources, and reports how many were registered.
func (d *Directory) RemoveResources(ctx context.Context, refs []*models.ResourceRef) (int, error) {
	if err := CheckBatch("resources", len(refs)); err != nil {
		return 0, err
	}
	return WriteResult(ctx, d, func(w *Write) (int, error) {
		removed, err := w.Raw.RemoveResources(refs)
		if removed > 0 {
			w.recordResources(models.ActionResourcesRemove, removed)
		}
		return removed, err
	})
}

// recordResources logs only a count, since a resource's id may be personal.
func (w *Write) recordResources(action string, count int) {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetResources, Details: map[string]any{"count": count}})
}

// Resources reads a page of resources, by kind and then by id.
func (d *Directory) Resources(ctx context.Context, filter models.ResourceFilter, request models.PageRequest) (*models.ResourcePage, error) {
	return d.Store.Read(ctx).ListResources(filter, request)
}

func CheckBatch(field string, size int) error {
	if size > models.MaxPageSize {
		return models.Invalid(field, "maximum_count", "must have at most %d items", models.MaxPageSize)
	}
	return nil
}

// CheckUsersExist reports the problems of a batch, and each id that is no user's.
func CheckUsersExist(db store.Reader, problems models.Violations, fieldFormat string, ids []string) error {
	users, err := db.UsersByID(models.SortedSet(ids))
	for i, id := range ids {
		if users[id] == nil {
			problems.Add(fmt.Sprintf(fieldFormat, i), "unknown", "must be the id of a user")
		}
	}
	return cmp.Or(err, problems.Err())
}
