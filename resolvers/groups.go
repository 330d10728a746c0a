package resolvers

import (
	"context"

	"github.com/roster/roster/graph/model"
	"github.com/roster/roster/models"
)

func (r queryResolver) Groups(ctx context.Context, first int, after *string, offset *int) (*models.GroupPage, error) {
	page, err := r.Services.Groups.List(ctx, pageRequest(first, after, offset))
	if err != nil {
		return nil, err
	}
	for _, group := range page.Nodes {
		loadersOf(ctx).groupIDs.add(group.ID)
		loadersOf(ctx).roleIDs.add(group.RoleIDs...)
	}
	return page, nil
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
	page, err := r.Services.Groups.Members(ctx, group, pageRequest(first, after, offset))
	if err != nil {
		return nil, err
	}
	loadersOf(ctx).expectUsers(page.Nodes)
	return page, nil
}

func (r groupResolver) MemberCount(ctx context.Context, group *models.Group) (*int, error) {
	l := loadersOf(ctx)
	count, err := l.memberCounts.load(ctx, group.ID, &l.groupIDs, r.Services.Groups.MemberCounts)
	return &count, err
}
