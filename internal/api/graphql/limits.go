package graphql

import (
	"context"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/lexer"
	"github.com/vektah/gqlparser/v2/parser"

	"github.com/roster/roster/models"
)

// The limits on one request. docs/api.md states them.
const (
	maxTokens         = 5000
	maxSelections     = 2000
	maxDepth          = 20
	maxComplexity     = 100_000
	maxSignInAttempts = 5
	// maxRepeats bounds the validator's pairwise comparison of same-named fields.
	maxRepeats = 100
	// A name is repeated in each object of the answer, and compared for suggestions.
	maxNameLength = 255
	// The validator looks at a literal, and may quote it, wherever its fragment is spread.
	maxLiterals     = 10_000
	maxLiteralBytes = 2 << 20
	// maxInputBytes keeps aliases and pages from multiplying a large argument.
	maxInputBytes = 8 << 20
)

// limits refuses a request before any of it runs.
type limits struct {
	accepted      graphql.Cache[*ast.QueryDocument]
	introspection bool
}

func (limits) ExtensionName() string { return "Limits" }

func (limits) Validate(graphql.ExecutableSchema) error { return nil }

// MutateOperationParameters checks the size of a new query ahead of validation,
// whose time grows faster than the query does.
func (l limits) MutateOperationParameters(ctx context.Context, params *graphql.RawParams) *gqlerror.Error {
	if _, seen := l.accepted.Get(ctx, params.Query); seen {
		return nil
	}
	if hasLongName(params.Query) {
		return refusal("NAME_TOO_LONG", "The query has a name or an alias of more than %d characters.", maxNameLength)
	}
	document, err := parser.ParseQueryWithTokenLimit(&ast.Source{Input: params.Query}, maxTokens)
	switch {
	case err == nil:
		return checkShape(document)
	case strings.Contains(err.Error(), "exceeded token limit"):
		return refusal("TOO_MANY_TOKENS", "The query has more than %d tokens.", maxTokens)
	case strings.Contains(err.Error(), "exceeded maximum nesting depth"):
		return tooDeep()
	default:
		// The executor parses it again and reports the syntax error.
		return nil
	}
}

// hasLongName looks only as far as the parser will.
func hasLongName(query string) bool {
	tokens := lexer.New(&ast.Source{Input: query})
	for range maxTokens {
		token, err := tokens.ReadToken()
		if err != nil || token.Kind == lexer.EOF {
			return false
		}
		if token.Kind == lexer.Name && len(token.Value) > maxNameLength {
			return true
		}
	}
	return false
}

// MutateOperationContext checks what depends on the schema and the variables.
func (l limits) MutateOperationContext(_ context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	operation.DisableIntrospection = !l.introspection
	pricing := newPricing(operation.Variables)
	price := pricing.of(nil, operation.Operation.SelectionSet)
	switch {
	case pricing.introspects && !l.introspection:
		return gqlerror.Wrap(models.NewError(models.CodeForbidden, "INTROSPECTION_OFF", "Introspection is off: see ROSTER_INTROSPECTION."))
	case subscribes(operation) && len(graphql.CollectFields(operation, operation.Operation.SelectionSet, []string{"Subscription"})) > 1:
		// The validator lets aliases of one field through.
		return refusal("GRAPHQL_VALIDATION_FAILED", "A subscription must have exactly one top-level field.")
	case pricing.signInAttempts > maxSignInAttempts:
		return refusal("TOO_MANY_SIGN_INS", "One request may hold at most %d sign-in attempts.", maxSignInAttempts)
	case price.complexity > maxComplexity:
		return refusal("TOO_COMPLEX", "The query's complexity is over %d. Ask for smaller pages or fewer fields.", maxComplexity)
	case price.inputBytes > maxInputBytes:
		return refusal("TOO_MUCH_INPUT", "The arguments come to more than %d MiB when each use of a variable is counted.", maxInputBytes>>20)
	}
	return nil
}

func refusal(reason, format string, args ...any) *gqlerror.Error {
	return gqlerror.Wrap(models.NewError(models.CodeBadUserInput, reason, format, args...))
}

func tooDeep() *gqlerror.Error {
	return refusal("TOO_DEEP", "The query is nested more than %d levels deep.", maxDepth)
}
