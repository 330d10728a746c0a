package rest

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/Khan/genqlient/graphql"

	"github.com/roster/roster/models"
)

// dialectClient runs operations in one request's context. Its errors have the
// dialect's field names, and a user who does not exist is an error.
type dialectClient struct {
	graphql.Client
	ctx    context.Context
	fields map[string]string
}

func (c dialectClient) MakeRequest(_ context.Context, request *graphql.Request, response *graphql.Response) error {
	if err := c.Client.MakeRequest(c.ctx, request, response); err != nil {
		return renameFields(err, func(field string) string { return cmp.Or(c.fields[field], field) })
	}
	// GraphQL answers an unknown id with null in the root field "user".
	user := reflect.ValueOf(response.Data).Elem().FieldByName("User")
	if user.IsValid() && user.IsNil() {
		return models.ErrUserNotFound
	}
	return nil
}

// renameFields is RenameFields for any error.
func renameFields(err error, rename func(field string) string) error {
	known, ok := errors.AsType[*models.Error](err)
	if !ok || known.Violations == nil {
		return err
	}
	return RenameFields(known, func(violation models.Violation) string { return rename(violation.Field) })
}

// RenameFields returns a copy of an error with other names for the fields at fault.
func RenameFields(err *models.Error, rename func(models.Violation) string) *models.Error {
	renamed := *err
	renamed.Violations = slices.Clone(err.Violations)
	for i := range renamed.Violations {
		violation := &renamed.Violations[i]
		name := rename(*violation)
		if rule, ok := strings.CutPrefix(violation.Message, violation.Field+" "); ok {
			renamed.Message = strings.Replace(renamed.Message, violation.Message, name+" "+rule, 1)
			violation.Message = name + " " + rule
		}
		violation.Field = name
	}
	return &renamed
}
