package resolvers

import (
	"context"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/models"
)

func (r queryResolver) Groups(ctx context.Context, first int, after *string, offset *int) (*models.GroupPage, error) {
	return r.Services.Groups.List(ctx, pageRequest(first, after, offset))
}

func (r queryResolver) Group(ctx context.Context, id string) (*models.Group, error) {
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	return catalog.LiveGroup(id), nil
}

func (r mutationResolver) CreateGroup(ctx context.Context, input models.GroupInput) (*model.GroupPayload, error) {
	return groupPayload(r.Services.Groups.Create(ctx, input))
}

func (r mutationResolver) UpdateGroup(ctx context.Context, id string, input models.GroupInput, expectedVersion *int) (*model.GroupPayload, error) {
	return groupPayload(r.Services.Groups.Update(ctx, id, input, expectedVersion))
}

func (r mutationResolver) DeleteGroup(ctx context.Context, id string) (*model.DeleteGroupPayload, error) {
	members, err := r.Services.Groups.Delete(ctx, id)
	return &model.DeleteGroupPayload{DeletedID: id, MembersRemoved: members}, err
}

func (r mutationResolver) AddGroupMembers(ctx context.Context, groupID string, userIDs []string) (*model.GroupPayload, error) {
	return groupPayload(r.Services.Groups.SetMembership(ctx, groupID, userIDs, true))
}

func (r mutationResolver) RemoveGroupMembers(ctx context.Context, groupID string, userIDs []string) (*model.GroupPayload, error) {
	return groupPayload(r.Services.Groups.SetMembership(ctx, groupID, userIDs, false))
}

func groupPayload(group *models.Group, err error) (*model.GroupPayload, error) {
	return &model.GroupPayload{Group: group}, err
}

func (r userResolver) Groups(ctx context.Context, user *models.User) ([]*models.Group, error) {
	return fromCatalog(ctx, r.Resolver, user, (*models.Catalog).GroupsOf)
}

func (r groupResolver) Roles(ctx context.Context, group *models.Group) ([]*models.Role, error) {
	catalog, err := r.Directory.Catalog(ctx)
	if err != nil {
		return nil, err
	}
	return catalog.RolesOf(group), nil
}

func (r groupResolver) Members(ctx context.Context, group *models.Group, first int, after *string, offset *int) (*models.UserPage, error) {
	return ofGroup("", func(ctx context.Context, ids []string) (map[string]*models.UserPage, error) {
		return r.Services.Groups.Members(ctx, ids, pageRequest(first, after, offset))
	}).load(ctx, r.Resolver, group)
}

func (r groupResolver) MemberCount(ctx context.Context, group *models.Group) (*int, error) {
	count, err := ofGroup("memberCounts", r.Services.Groups.MemberCounts).load(ctx, r.Resolver, group)
	return &count, err
}
