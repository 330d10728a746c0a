package dhub

import (
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

var readOnly = []string{"id", "provider", "roles", "created_at", "updated_at"}

type newUser struct {
	Email    string   `json:"email" rest:"required"`
	Name     string   `json:"name" rest:"required"`
	Password string   `json:"password" rest:"required"`
	Alias    *string  `json:"alias"`
	Type     *string  `json:"type" rest:"notnull"`
	Groups   []string `json:"groups" rest:"notnull"`
	Tags     []string `json:"tags" rest:"notnull"`
	IsActive *bool    `json:"is_active" rest:"notnull"`
}

func createUser(r *rest.Request, body *newUser) (rest.Reply, error) {
	if err := checkFilled(graphql.OmittableOf(&body.Email), graphql.OmittableOf(&body.Name)); err != nil {
		return rest.Reply{}, err
	}
	created, err := ops.DHubCreateUser(r.API, models.NewUser{
		Email: &body.Email, Name: &body.Name, Password: &body.Password, Alias: body.Alias, Role: body.Type,
		Groups: body.Groups, Tags: body.Tags, Active: body.IsActive == nil || *body.IsActive, CreateMissing: true,
	})
	if err != nil {
		return rest.Reply{}, err
	}
	return rest.OK(map[string]string{"item": created.CreateUser.User.Id})
}

// checkFilled refuses to empty what each of D.Hub's users has.
func checkFilled(email, name graphql.Omittable[*string]) error {
	var problems models.Violations
	check := func(field string, value graphql.Omittable[*string]) {
		if value.IsSet() && strings.TrimSpace(models.Text(value.Value())) == "" {
			problems.Add(field, "required", "must not be null or empty")
		}
	}
	check("email", email)
	check("name", name)
	return problems.Err()
}

type userEdit struct {
	Email    graphql.Omittable[*string] `json:"email"`
	Name     graphql.Omittable[*string] `json:"name"`
	Alias    graphql.Omittable[*string] `json:"alias"`
	Type     *string                    `json:"type" rest:"notnull"`
	Groups   []string                   `json:"groups" rest:"notnull"`
	Tags     []string                   `json:"tags" rest:"notnull"`
	IsActive *bool                      `json:"is_active" rest:"notnull"`
	Comment  *string                    `json:"comment"`
}

func (e *userEdit) against(shown user) models.UserPatch {
	return models.UserPatch{
		Email: changedText(e.Email, shown.Email), Name: changedText(e.Name, shown.Name), Alias: changedText(e.Alias, shown.Alias),
		Role: rest.Changed(e.Type, shown.Type), Active: rest.Changed(e.IsActive, shown.IsActive),
		Groups: rest.ChangedList(e.Groups, shown.Groups), Tags: rest.ChangedList(e.Tags, shown.Tags), CreateMissing: true,
	}
}

// changedText is rest.Changed for text that may be null. A form sends null back as empty text.
func changedText(sent graphql.Omittable[*string], shown *string) graphql.Omittable[*string] {
	if models.Text(sent.Value()) == models.Text(shown) {
		return graphql.Omittable[*string]{}
	}
	return sent
}

func updateUser(r *rest.Request, body *userEdit) (rest.Reply, error) {
	read, err := ops.DHubReadForEdit(r.API, r.PathValue("user_id"))
	if err != nil {
		return rest.Reply{}, err
	}
	current := &read.UpdateUser.User
	patch := body.against(show(current))
	if err := checkFilled(patch.Email, patch.Name); err != nil {
		return rest.Reply{}, err
	}
	_, err = ops.DHubUpdateUser(r.API, current.Id, patch, current.Version, body.Comment)
	return rest.Message(err, "User updated successfully")
}

func deleteUser(r *rest.Request) (rest.Reply, error) {
	_, err := ops.DeleteUser(r.API, r.PathValue("user_id"))
	return rest.Message(err, "User deleted successfully")
}
