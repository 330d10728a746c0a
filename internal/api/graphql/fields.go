package graphql

import "github.com/vektah/gqlparser/v2/ast"

// eachField visits the fields of a valid selection, with its fragments written
// out. It also visits a field that is skipped or repeated.
func eachField(selections ast.SelectionSet, visit func(*ast.Field)) {
	for _, selection := range selections {
		switch selection := selection.(type) {
		case *ast.Field:
			visit(selection)
		case *ast.InlineFragment:
			eachField(selection.SelectionSet, visit)
		case *ast.FragmentSpread:
			eachField(selection.Definition.SelectionSet, visit)
		}
	}
}

// hasDirective reports whether the schema marks the field with the directive.
func hasDirective(field *ast.Field, name string) bool {
	return field.Definition.Directives.ForName(name) != nil
}

func isPaged(field *ast.Field) bool { return field.Definition.Arguments.ForName("first") != nil }

func isSummary(field *ast.Field) bool { return hasDirective(field, "scansActivity") }

func runsStatement(field *ast.Field) bool {
	return isPaged(field) || isSummary(field) || hasDirective(field, "runsStatement")
}

// perItemArgument is the list that the field is given to work through, or nil.
func perItemArgument(field *ast.Field) *ast.Argument {
	for _, argument := range field.Definition.Arguments {
		if argument.Directives.ForName("perItem") != nil {
			return field.Arguments.ForName(argument.Name)
		}
	}
	return nil
}
