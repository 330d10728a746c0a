package graphql

import (
	"context"
	"encoding/json"

	"github.com/99designs/gqlgen/graphql"
	genqlient "github.com/Khan/genqlient/graphql"

	"github.com/roster/roster/models"
)

// MakeRequest runs a typed operation in-process, through the same directives
// and limits as one that came over HTTP. It returns the first error as a
// *models.Error.
func (e *Engine) MakeRequest(ctx context.Context, request *genqlient.Request, response *genqlient.Response) error {
	params := &graphql.RawParams{Query: request.Query, OperationName: request.OpName}
	variables, err := json.Marshal(request.Variables)
	if err != nil {
		return err
	}
	if err := decodeJSON(variables, &params.Variables); err != nil {
		return err
	}
	result := e.Run(ctx, params)
	if len(result.Errors) > 0 {
		return models.Shown(result.Errors[0])
	}
	return json.Unmarshal(result.Data, response.Data)
}
