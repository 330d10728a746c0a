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

// usage is what a request has used of the limits that add up. The operations of a
// batch share one.
type usage struct {
	tokens, selections int
	// literals counts directives, arguments and the values within those.
	literals, literalBytes int
	price                  price
	signInAttempts         int
}

type usageKey struct{}

// usageOf returns the batch's usage or, for an operation that came alone, a new one.
func usageOf(ctx context.Context) (used *usage, inBatch bool) {
	if used, inBatch = ctx.Value(usageKey{}).(*usage); inBatch {
		return used, true
	}
	return &usage{}, false
}

// excess names the first limit that is passed, or is nil.
func (u *usage) excess() *gqlerror.Error {
	switch {
	case u.tokens > maxTokens:
		return refusal("TOO_MANY_TOKENS", "The request has more than %d tokens.", maxTokens)
	case u.selections > maxSelections:
		return refusal("TOO_MANY_FIELDS", "The request has more than %d fields once its fragments are written out.", maxSelections)
	case u.literals > maxLiterals || u.literalBytes > maxLiteralBytes:
		return refusal("TOO_MUCH_INPUT", "The request has more than %d values, or %d MiB of them, once its fragments are written out.", maxLiterals, maxLiteralBytes>>20)
	case u.signInAttempts > maxSignInAttempts:
		return refusal("TOO_MANY_SIGN_INS", "One request may hold at most %d sign-in attempts.", maxSignInAttempts)
	case u.price.complexity > maxComplexity:
		return refusal("TOO_COMPLEX", "The request's complexity is over %d. Ask for smaller pages or fewer fields.", maxComplexity)
	case u.price.inputBytes > maxInputBytes:
		return refusal("TOO_MUCH_INPUT", "The arguments come to more than %d MiB when each use of a variable is counted.", maxInputBytes>>20)
	}
	return nil
}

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
	used, inBatch := usageOf(ctx)
	if _, seen := l.accepted.Get(ctx, params.Query); seen && !inBatch {
		return nil
	}
	tokens, hasLongName := scanTokens(params.Query)
	if hasLongName {
		return refusal("NAME_TOO_LONG", "The query has a name or an alias of more than %d characters.", maxNameLength)
	}
	used.tokens += tokens
	document, err := parser.ParseQueryWithTokenLimit(&ast.Source{Input: params.Query}, maxTokens)
	switch {
	case err == nil:
		return checkShape(document, used)
	case strings.Contains(err.Error(), "exceeded token limit"):
		used.tokens = max(used.tokens, maxTokens+1)
		return used.excess()
	case strings.Contains(err.Error(), "exceeded maximum nesting depth"):
		return tooDeep()
	default:
		// The executor parses it again and reports the syntax error.
		return nil
	}
}

// scanTokens looks only as far as the parser will.
func scanTokens(query string) (count int, hasLongName bool) {
	tokens := lexer.New(&ast.Source{Input: query})
	for ; count <= maxTokens; count++ {
		token, err := tokens.ReadToken()
		if err != nil || token.Kind == lexer.EOF {
			break
		}
		if token.Kind == lexer.Name && len(token.Value) > maxNameLength {
			return count, true
		}
	}
	return count, false
}

// MutateOperationContext checks what depends on the schema and the variables.
func (l limits) MutateOperationContext(ctx context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	operation.DisableIntrospection = !l.introspection
	pricing := newPricing(operation.Variables)
	price := pricing.operation(operation.Operation)
	switch {
	case pricing.introspects && !l.introspection:
		return gqlerror.Wrap(models.NewError(models.CodeForbidden, "INTROSPECTION_OFF", "Introspection is off: see ROSTER_INTROSPECTION."))
	case subscribes(operation) && len(graphql.CollectFields(operation, operation.Operation.SelectionSet, []string{"Subscription"})) > 1:
		// The validator lets aliases of one field through.
		return refusal("GRAPHQL_VALIDATION_FAILED", "A subscription must have exactly one top-level field.")
	}
	used, _ := usageOf(ctx)
	used.price = used.price.plus(1, price)
	used.signInAttempts += pricing.signInAttempts
	return used.excess()
}

func refusal(reason, format string, args ...any) *gqlerror.Error {
	return gqlerror.Wrap(models.NewError(models.CodeBadUserInput, reason, format, args...))
}

func tooDeep() *gqlerror.Error {
	return refusal("TOO_DEEP", "The query is nested more than %d levels deep.", maxDepth)
}
