package graphql

import (
	"bytes"
	"context"
	"io"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/models"
)

// answerLimits bound what a query's text does not show: the length of lists and
// the size of values. docs/api.md states them.
type answerLimits struct {
	bytes, fields int64
	// recordBytes bounds the memory of the users, versions and entries that are read.
	recordBytes int
}

var (
	requestLimits = answerLimits{bytes: 32 << 20, fields: 250_000, recordBytes: 64 << 20}
	// A subscription keeps the buffer of its largest event, and a user may have many.
	eventLimits = answerLimits{bytes: 2 << 20, fields: 20_000, recordBytes: 4 << 20}
)

// fieldsPerError is how many fields take as much memory as one error.
const fieldsPerError = 10

// answer measures one result while it is being built. Past a limit it is cut,
// and no further field runs.
type answer struct {
	limits        answerLimits
	bytes, fields atomic.Int64
	// excess says which limit was passed. It is nil until the answer is cut.
	excess atomic.Pointer[models.Error]
	reads  reads
	// applied names the mutations that took effect. They run one at a time.
	applied []string
	grow    sync.Once
	// earlierBytes is the part of bytes that earlier operations of a batch wrote.
	earlierBytes int64
}

// beginOperation keeps the counts, so that the limits hold for a whole batch.
func (a *answer) beginOperation() {
	a.applied = nil
	a.grow = sync.Once{}
	a.earlierBytes = a.bytes.Load()
}

type answerKey struct{}

func answerOf(ctx context.Context) *answer {
	a, _ := ctx.Value(answerKey{}).(*answer)
	return a
}

// buildAnswer has next make one result, within the limits.
func (e *Engine) buildAnswer(ctx context.Context, a *answer, next graphql.ResponseHandler) *graphql.Response {
	a.beginOperation()
	a.addObjects(1, graphql.GetOperationContext(ctx).Operation.SelectionSet)
	response := next(context.WithValue(ctx, answerKey{}, a))
	if response == nil {
		return nil
	}
	if int64(len(response.Data)) > a.limits.bytes {
		a.cutForSize()
	}
	if !a.isCut() {
		return response
	}
	return &graphql.Response{Errors: e.cutErrors(ctx, a, response.Errors)}
}

// cutErrors say why there is no data, and what became of each mutation.
func (e *Engine) cutErrors(ctx context.Context, a *answer, fieldErrors gqlerror.List) gqlerror.List {
	excess := a.excess.Load()
	if a.applied == nil {
		return e.refuse(ctx, excess).Errors
	}
	// The code is the one after which a client must read before it retries.
	errs := e.refuse(ctx, models.NewError(models.CodeUnavailable, "APPLIED_WITHOUT_ANSWER",
		"These mutations took effect, and no others did: %s. %s", strings.Join(a.applied, ", "), excess.Message)).Errors
	errs[0].Extensions["applied"] = a.applied
	for _, err := range fieldErrors {
		if len(err.Path) == 1 {
			errs = append(errs, err)
		}
	}
	return errs
}

func (a *answer) isCut() bool { return a.excess.Load() != nil }

func (a *answer) cut(format string, args ...any) {
	const advice = " Ask for smaller pages or fewer fields."
	a.excess.CompareAndSwap(nil, models.NewError(models.CodeBadUserInput, "ANSWER_TOO_LARGE", format+advice, args...))
}

func (a *answer) cutForSize() { a.cut("The answer is larger than %d MiB.", a.limits.bytes>>20) }

func (a *answer) addBytes(count int) {
	if a.bytes.Add(int64(count)) > a.limits.bytes {
		a.cutForSize()
	}
}

func (a *answer) addFields(count int) {
	if a.fields.Add(int64(count)) > a.limits.fields {
		a.cut("The answer has more than %d fields.", a.limits.fields)
	}
}

// resolve runs a field and counts its result, unless the answer has been cut.
func (a *answer) resolve(ctx context.Context, field *graphql.FieldContext, next graphql.Resolver) (any, error) {
	if a.isCut() {
		return graphql.Null, nil
	}
	result, err := a.read(ctx, field, next)
	if err != nil {
		return nil, err
	}
	if field.Object == "Mutation" {
		a.applied = append(a.applied, field.Field.Alias)
	}
	result, err = a.addResult(field.Field, result)
	if a.isCut() {
		return graphql.Null, nil
	}
	return result, err
}

// finishRoot keeps a cut answer from being written, and spares a whole one the
// copies of a buffer that grows by doubling.
func (a *answer) finishRoot(result graphql.Marshaler) graphql.Marshaler {
	if a.isCut() {
		return graphql.Null
	}
	// gqlgen tells these two by their identity.
	if result == graphql.Null || result == graphql.RequiredNull {
		return result
	}
	return graphql.WriterFunc(func(w io.Writer) {
		if a.isCut() {
			return
		}
		if buffer, ok := w.(*bytes.Buffer); ok {
			a.grow.Do(func() { buffer.Grow(int(a.bytes.Load() - a.earlierBytes)) })
		}
		result.MarshalGQL(w)
	})
}

// countingErrors counts errors as part of the answer, and drops them once it is cut.
func countingErrors(present graphql.ErrorPresenterFunc) graphql.ErrorPresenterFunc {
	return func(ctx context.Context, err error) *gqlerror.Error {
		a := answerOf(ctx)
		if a == nil {
			return present(ctx, err)
		}
		if a.isCut() {
			return nil
		}
		shown := present(ctx, err)
		a.addFields(fieldsPerError)
		a.addBytes(len(models.JSON(shown)))
		return shown
	}
}
