package dhub

import (
	"slices"
	"strings"
	"time"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const defaultLimit = 100

type user struct {
	ID        string       `json:"id"`
	Email     *string      `json:"email"`
	Name      *string      `json:"name"`
	Alias     *string      `json:"alias"`
	Type      string       `json:"type"`
	Groups    models.Names `json:"groups"`
	Tags      models.Names `json:"tags"`
	Provider  string       `json:"provider"`
	IsActive  bool         `json:"is_active"`
	Roles     []string     `json:"roles"`
	CreatedAt time.Time    `json:"created_at"`
	UpdatedAt time.Time    `json:"updated_at"`
}

func show(u *ops.DHubUser) user {
	shown := user{
		ID: u.Id, Email: u.Email, Name: u.Name, Alias: u.Alias, Type: u.Role.Name, Tags: u.Tags,
		Provider: strings.ToLower(string(u.Provider)), IsActive: u.Active, Roles: []string{u.Role.Name},
		CreatedAt: u.CreatedAt.Truncate(time.Second), UpdatedAt: u.UpdatedAt.Truncate(time.Second),
	}
	for _, group := range u.Groups {
		shown.Groups = append(shown.Groups, group.Name)
		for _, role := range group.Roles {
			if !slices.Contains(shown.Roles, role.Name) {
				shown.Roles = append(shown.Roles, role.Name)
			}
		}
	}
	return shown
}

func listUsers(r *rest.Request) (rest.Reply, error) {
	parameters := r.Parameters()
	window := rest.Window{Limit: parameters.Int("limit", defaultLimit, 1), After: parameters.Text("token")}
	if err := parameters.Err(); err != nil {
		return rest.Reply{}, err
	}
	var token *string
	users := rest.Within(window, func(page models.PageRequest) ([]user, *string, error) {
		found, err := ops.DHubListUsers(r.API, page.First, page.After)
		if err != nil {
			return nil, nil, err
		}
		token = rest.NextCursor(found.Users.PageInfo)
		return rest.ShowAll(found.Users.Nodes, show), token, nil
	})
	return rest.StreamAs(`{"items":{`, users, encodeItem, func(int) string { return `},"token":` + models.JSON(token) + "}" })
}

// encodeItem encodes twice, as D.Hub's clients expect each user as a string of JSON.
func encodeItem(u user) string { return models.JSON(u.ID) + ":" + models.JSON(models.JSON(u)) }

func getUser(r *rest.Request) (rest.Reply, error) {
	parameters := r.Parameters()
	versionID := parameters.Text("user_version")
	if err := parameters.Err(); err != nil {
		return rest.Reply{}, err
	}
	if versionID != nil {
		return getVersion(r, *versionID)
	}
	found, err := ops.DHubGetUser(r.API, r.PathValue("user_id"))
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.OK(show(found.User))
}
