// Package resources keeps who owns the things that applications register.
package resources

import (
	"context"

	"github.com/roster/roster/internal/directory"
	"github.com/roster/roster/internal/storage/changelog"
	"github.com/roster/roster/internal/storage/store"
	"github.com/roster/roster/models"
)

// Service registers and lists resources.
type Service struct {
	Directory *directory.Directory
	Store     *store.Store
}

// Set registers resources, or gives registered ones a new owner.
func (s *Service) Set(ctx context.Context, resources []*models.Resource) error {
	if err := directory.CheckBatch("resources", len(resources)); err != nil || len(resources) == 0 {
		return err
	}
	var problems models.Violations
	owners := make([]string, len(resources))
	for i, resource := range resources {
		resource.Check(&problems, i)
		owners[i] = resource.OwnerID
	}
	return s.Directory.Write(ctx, func(w *directory.Write) error {
		if err := directory.CheckUsersExist(w.Read, problems, "resources[%d].ownerId", owners); err != nil {
			return err
		}
		recordResources(w, models.ActionResourcesSet, len(resources))
		return w.Raw.SetResources(resources, true)
	})
}

// Remove forgets resources, and reports how many were registered.
func (s *Service) Remove(ctx context.Context, refs []*models.ResourceRef) (int, error) {
	if err := directory.CheckBatch("resources", len(refs)); err != nil {
		return 0, err
	}
	return directory.WriteResult(ctx, s.Directory, func(w *directory.Write) (int, error) {
		removed, err := w.Raw.RemoveResources(refs)
		if removed > 0 {
			recordResources(w, models.ActionResourcesRemove, removed)
		}
		return removed, err
	})
}

// recordResources logs only a count, since a resource's id may be personal.
func recordResources(w *directory.Write, action string, count int) {
	w.Record(changelog.Entry{Action: action, Kind: models.TargetResources, Details: map[string]any{"count": count}})
}

// List reads a page of resources, by kind and then by id.
func (s *Service) List(ctx context.Context, filter models.ResourceFilter, request models.PageRequest) (*models.ResourcePage, error) {
	return s.Store.Read(ctx).ListResources(filter, request)
}

// Pages is List for each of the owners.
func (s *Service) Pages(ctx context.Context, ownerIDs []string, kind *string, request models.PageRequest) (map[string]*models.ResourcePage, error) {
	return s.Store.Read(ctx).ResourcePages(ownerIDs, kind, request)
}
