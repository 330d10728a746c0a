// Package graphql runs GraphQL operations within limits, for HTTP and in-process.
package graphql

import (
	"context"
	"encoding/json"
	"log/slog"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/99designs/gqlgen/graphql/handler/extension"
	genqlient "github.com/Khan/genqlient/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/models"
	"github.com/roster/roster/resolvers"
)

// Options are an Engine's settings.
type Options struct {
	Log           *slog.Logger
	Introspection bool
	// Timeout bounds one query or mutation, and the sending of one event.
	Timeout time.Duration
	// Stopping ends every subscription when it is closed. Queries and mutations go on.
	Stopping <-chan struct{}
}

// Engine runs every operation, whichever way it arrived.
type Engine struct {
	*executor.Executor
	Options
	schema   *ast.Schema
	resolver *resolvers.Resolver

	subscriptions, userSockets userCounts
	anonymous                  anonymousSockets
}

// New returns an Engine, or an error if the schema leaves a field unguarded.
func New(resolver *resolvers.Resolver, options Options) (*Engine, error) {
	schema, err := resolver.Schema()
	if err != nil {
		return nil, err
	}
	e := &Engine{Executor: executor.New(schema), Options: options, schema: schema.Schema(), resolver: resolver}
	documents := newQueryCache(func(query string, _ *ast.QueryDocument) int { return len(query) })
	e.SetQueryCache(documents)
	e.SetErrorPresenter(countingErrors(resolvers.ErrorPresenter(options.Log)))
	e.SetRecoverFunc(resolvers.Recover)
	e.SetDisableSuggestion(!options.Introspection)
	e.AroundRootFields(e.aroundRootField)
	e.AroundFields(e.aroundField)
	e.Use(extension.AutomaticPersistedQuery{Cache: newQueryCache(func(_, query string) int { return len(query) })})
	e.Use(limits{accepted: documents, introspection: options.Introspection})
	return e, nil
}

// CreateOperationContext parses, validates and prices a request. Its errors
// carry Roster's codes.
func (e *Engine) CreateOperationContext(ctx context.Context, params *graphql.RawParams) (*graphql.OperationContext, gqlerror.List) {
	operation, errs := e.Executor.CreateOperationContext(graphql.StartOperationTrace(ctx), params)
	if errs == nil {
		errs = checkVariables(e.schema, operation)
	}
	return operation, requestErrors(errs)
}

// Run executes a query or a mutation for the context's client.
func (e *Engine) Run(ctx context.Context, params *graphql.RawParams) *graphql.Response {
	operation, errs := e.CreateOperationContext(ctx, params)
	if errs != nil {
		return e.DispatchError(ctx, errs)
	}
	return e.execute(ctx, operation)
}

func (e *Engine) execute(ctx context.Context, operation *graphql.OperationContext) *graphql.Response {
	return e.executeWithin(ctx, operation, &answer{limits: requestLimits})
}

// executeWithin counts the result as part of an answer.
func (e *Engine) executeWithin(ctx context.Context, operation *graphql.OperationContext, a *answer) *graphql.Response {
	if operation.Operation.Operation == ast.Subscription {
		return e.refuse(ctx, models.BadRequest("Subscribe over a WebSocket, or with \"Accept: text/event-stream\"."))
	}
	ctx, cancel := context.WithTimeout(ctx, timeoutFor(operation, e.Timeout))
	defer cancel()
	next, ctx := e.DispatchOperation(ctx, operation)
	response := e.buildAnswer(ctx, a, next)
	if response == nil {
		return e.refuse(ctx, models.Shown(ctx.Err()))
	}
	if response.Data == nil {
		// The answer was cut. A client takes the lack of data to mean that nothing ran.
		response.Data = []byte("null")
	}
	return response
}

func (e *Engine) refuse(ctx context.Context, err error) *graphql.Response {
	return e.DispatchError(ctx, gqlerror.List{gqlerror.Wrap(err)})
}

// aroundRootField gives each root field a scope, so that a mutation sees what
// those before it changed.
func (e *Engine) aroundRootField(ctx context.Context, next graphql.RootResolver) graphql.Marshaler {
	a := answerOf(ctx)
	if a.isCut() {
		return graphql.Null
	}
	return a.finishRoot(next(e.resolver.NewScope(ctx)))
}

// aroundField applies the limits that every field is under, so that a new one
// cannot leave them out.
func (e *Engine) aroundField(ctx context.Context, next graphql.Resolver) (any, error) {
	field := graphql.GetFieldContext(ctx)
	switch field.Object {
	case "Subscription":
		return e.subscribe(ctx, next)
	case "Mutation":
		if err := e.resolver.CountOwnChange(ctx); err != nil {
			return nil, err
		}
	}
	return answerOf(ctx).resolve(ctx, field, next)
}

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
