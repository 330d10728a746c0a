package graphql

import (
	"cmp"
	"encoding/json"
	"reflect"
	"slices"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

const (
	// pageCost stands for the statements that reading a page takes. The items of a
	// list share those, so each after the first pays only statementCost for its page.
	pageCost      = 1000
	statementCost = 100
	// changeCost is for each user of a mutation that changes many.
	changeCost = 25
	// A summary goes through all the activity of one user, or of everyone.
	userSummaryCost = 500
	fullSummaryCost = 10_000
	nodeWideCost    = 10_000
	// listLength is assumed of a list of objects that is not paged.
	listLength = 5
	// inputValueBytes is what a value counts for besides its text.
	inputValueBytes = 8
)

// introspectionFields are named by the specifications of GraphQL and of Federation.
var introspectionFields = []string{"__schema", "__type", "_service"}

// price is the estimated work of part of an operation.
type price struct {
	complexity int
	// inputBytes counts an argument each time that a resolver is given it.
	inputBytes int
}

// plus adds another price, count times. Capping keeps nested pages from overflowing.
func (p price) plus(count int, other price) price {
	return price{
		complexity: min(p.complexity+count*other.complexity, maxComplexity+1),
		inputBytes: min(p.inputBytes+count*other.inputBytes, maxInputBytes+1),
	}
}

// pricing estimates the work of a valid operation: a field costs 1, and what
// lies under a page is multiplied by its size.
type pricing struct {
	variables      map[string]any
	variableBytes  map[string]int
	signInAttempts int
	// pagedFields counts each field once, however many items it runs for.
	pagedFields int
	introspects bool
}

func newPricing(variables map[string]any) *pricing {
	p := &pricing{variables: variables, variableBytes: make(map[string]int, len(variables))}
	for name, value := range variables {
		p.variableBytes[name] = variableBytes(value)
	}
	return p
}

func (p *pricing) operation(operation *ast.OperationDefinition) price {
	total := p.of(nil, operation.SelectionSet)
	return total.plus(p.pagedFields, price{complexity: pageCost - statementCost})
}

// of prices the fields under a parent, which is nil at the root.
func (p *pricing) of(parent *ast.Field, selections ast.SelectionSet) (total price) {
	eachField(selections, func(field *ast.Field) { total = total.plus(1, p.field(parent, field)) })
	return total
}

func (p *pricing) field(parent, field *ast.Field) price {
	p.introspects = p.introspects || slices.Contains(introspectionFields, field.Name)
	own := price{complexity: p.ownCost(parent, field)}
	triesCredential := hasDirective(field, "signInAttempt")
	for _, argument := range field.Arguments {
		own.inputBytes += p.argumentBytes(argument.Value)
		if field.Definition.Arguments.ForName(argument.Name).Directives.ForName("signInAttempt") != nil {
			triesCredential = true
		}
	}
	if triesCredential {
		p.signInAttempts++
	}
	return own.plus(p.items(parent, field), p.of(field, field.SelectionSet))
}

func (p *pricing) ownCost(parent, field *ast.Field) int {
	switch {
	case isPaged(field):
		p.pagedFields++
		return statementCost
	case isSummary(field) && parent != nil && isSummary(parent):
		// This part of a summary goes through the same activity again.
		return p.costOfSummary(parent)
	case isSummary(field):
		return p.costOfSummary(field)
	case runsStatement(field):
		return statementCost
	case perItemArgument(field) != nil:
		return changeCost * p.itemsGiven(field)
	case hasDirective(field, "runsOnEveryNode"):
		return nodeWideCost
	default:
		return 1
	}
}

func (p *pricing) costOfSummary(field *ast.Field) int {
	if field.ObjectDefinition.Name == "User" {
		return userSummaryCost
	}
	if given := field.Arguments.ForName("filter"); given != nil {
		value, _ := given.Value.Value(p.variables)
		if filter, _ := value.(map[string]any); filter["userId"] != nil {
			return userSummaryCost
		}
	}
	return fullSummaryCost
}

// items is how many times the fields under this one are expected to run.
func (p *pricing) items(parent, field *ast.Field) int {
	switch {
	case isPaged(field):
		return p.pageSize(field)
	case field.Definition.Type.Elem == nil:
		return 1
	case perItemArgument(field) != nil:
		return p.itemsGiven(field)
	case parent != nil && isPaged(parent):
		// The page has counted the items of its list.
		return 1
	case parent != nil && parent.Definition.Type.Elem == nil && perItemArgument(parent) != nil:
		// A payload lists what became of each item.
		return p.itemsGiven(parent)
	default:
		return listLength
	}
}

// itemsGiven leaves a list that is too long for the resolver to name.
func (p *pricing) itemsGiven(field *ast.Field) int {
	value, _ := perItemArgument(field).Value.Value(p.variables)
	list := reflect.ValueOf(value)
	if list.Kind() != reflect.Slice || list.Len() > models.MaxPageSize {
		return 1
	}
	return list.Len()
}

// pageSize leaves a size that is out of range for the resolver to name.
func (p *pricing) pageSize(field *ast.Field) int {
	value := field.Definition.Arguments.ForName("first").DefaultValue
	raw, _ := value.Value(p.variables)
	for _, name := range []string{"first", "last"} {
		if given := field.Arguments.ForName(name); given != nil {
			value, _ := given.Value.Value(p.variables)
			raw = cmp.Or(value, raw)
		}
	}
	size, _ := graphql.UnmarshalInt(raw)
	if size < 1 || size > models.MaxPageSize {
		return 1
	}
	return size
}

func (p *pricing) argumentBytes(value *ast.Value) int {
	if value.Kind == ast.Variable {
		return p.variableBytes[value.Raw]
	}
	size := inputValueBytes + len(value.Raw)
	for _, child := range value.Children {
		size += len(child.Name) + p.argumentBytes(child.Value)
	}
	return size
}

func variableBytes(value any) int {
	size := inputValueBytes
	switch value := value.(type) {
	case string:
		size += len(value)
	case json.Number:
		size += len(value)
	case []any:
		for _, item := range value {
			size += variableBytes(item)
		}
	case map[string]any:
		for key, item := range value {
			size += len(key) + variableBytes(item)
		}
	default:
		// gqlparser wraps a lone value that stands for a list in a typed slice.
		if list := reflect.ValueOf(value); list.Kind() == reflect.Slice && list.Len() == 1 {
			size += variableBytes(list.Index(0).Interface())
		}
	}
	return size
}
