package graphql

import (
	"cmp"
	"strconv"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

// arguments refuses what passes validation but gqlgen would misread: a null
// variable where null is not allowed, which it takes for a zero, a literal past
// 32 bits, and directives that it cannot honour here.
type arguments struct {
	problems  *models.Violations
	variables map[string]any
}

func (a arguments) operation(operation *ast.OperationDefinition) {
	a.selections(operation.SelectionSet, operation.Operation == ast.Subscription)
	for _, variable := range operation.VariableDefinitions {
		a.value(variable.Variable, variable.DefaultValue)
	}
}

func (a arguments) selections(selections ast.SelectionSet, streamRoot bool) {
	for _, selection := range selections {
		switch selection := selection.(type) {
		case *ast.Field:
			a.list(selection.Arguments)
			a.directives(selection.Directives, streamRoot)
			a.selections(selection.SelectionSet, false)
		case *ast.InlineFragment:
			a.directives(selection.Directives, streamRoot)
			a.selections(selection.SelectionSet, streamRoot)
		case *ast.FragmentSpread:
			a.directives(selection.Directives, streamRoot)
			a.selections(selection.Definition.SelectionSet, streamRoot)
		}
	}
}

func (a arguments) directives(directives ast.DirectiveList, streamRoot bool) {
	for _, directive := range directives {
		if directive.Name == "defer" || streamRoot {
			a.problems.Add("@"+directive.Name, "unsupported", "cannot be used here")
		}
		a.list(directive.Arguments)
	}
}

func (a arguments) list(list ast.ArgumentList) {
	for _, argument := range list {
		a.value(argument.Name, argument.Value)
	}
}

func (a arguments) value(name string, value *ast.Value) {
	// What is inside a JSON scalar has no type.
	if value == nil || value.ExpectedType == nil || len(*a.problems) >= maxErrors {
		return
	}
	switch value.Kind {
	case ast.Variable:
		if given, ok := a.variables[value.Raw]; ok && given == nil && value.ExpectedType.NonNull {
			a.problems.Add(name, "required", "must not be null")
		}
	case ast.IntValue:
		if _, err := strconv.ParseInt(value.Raw, 10, 32); err != nil && value.ExpectedType.Name() == "Int" {
			a.problems.Add(name, "type", "must be a whole number of at most 32 bits")
		}
	default:
		for _, child := range value.Children {
			a.value(cmp.Or(child.Name, name), child.Value)
		}
	}
}
