package rest

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/Khan/genqlient/graphql"

	"github.com/roster/roster/models"
)

// renamingClient puts a dialect's field names into the errors of GraphQL.
type renamingClient struct {
	graphql.Client
	fields map[string]string
}

func (c renamingClient) MakeRequest(ctx context.Context, request *graphql.Request, response *graphql.Response) error {
	err := c.Client.MakeRequest(ctx, request, response)
	return renameFields(err, func(field string) string { return cmp.Or(c.fields[field], field) })
}

func renameFields(err error, rename func(field string) string) error {
	known, ok := errors.AsType[*models.Error](err)
	if !ok || known.Violations == nil {
		return err
	}
	renamed := *known
	renamed.Violations = slices.Clone(known.Violations)
	for i := range renamed.Violations {
		violation := &renamed.Violations[i]
		name := rename(violation.Field)
		if rule, ok := strings.CutPrefix(violation.Message, violation.Field+" "); ok {
			renamed.Message = strings.Replace(renamed.Message, violation.Message, name+" "+rule, 1)
			violation.Message = name + " " + rule
		}
		violation.Field = name
	}
	return &renamed
}
