package graphql

import (
	"fmt"
	"math"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/models"
)

// checkVariables refuses what gqlparser lets through in variables but not in
// literals: an enum in the wrong case, a number for text, an Int that is none.
func checkVariables(schema *ast.Schema, operation *graphql.OperationContext) gqlerror.List {
	var problems models.Violations
	for _, variable := range operation.Operation.VariableDefinitions {
		checkValue(&problems, schema, variable.Type, variable.Variable, operation.Variables[variable.Variable])
	}
	arguments{&problems, operation.Variables}.operation(operation.Operation)
	if problems == nil {
		return nil
	}
	return gqlerror.List{gqlerror.Wrap(problems.Err())}
}

func checkValue(problems *models.Violations, schema *ast.Schema, kind *ast.Type, path string, value any) {
	if value == nil || len(*problems) >= maxErrors {
		return
	}
	if items, ok := value.([]any); ok && kind.Elem != nil {
		for i, item := range items {
			checkValue(problems, schema, kind.Elem, fmt.Sprintf("%s[%d]", path, i), item)
		}
		return
	}
	if _, isUpload := value.(models.Upload); isUpload && kind.NamedType != "Upload" {
		problems.Add(path, "type", "must not be a file")
		return
	}
	if kind.Elem != nil {
		// A lone value has been wrapped in a typed slice; JSON evens that out.
		var items []any
		if decodeJSON([]byte(models.JSON(value)), &items) == nil {
			checkValue(problems, schema, kind, path, items)
		}
		return
	}
	definition := schema.Types[kind.NamedType]
	if fields, ok := value.(map[string]any); ok && definition.Kind == ast.InputObject {
		for _, field := range definition.Fields {
			checkValue(problems, schema, field.Type, path+"."+field.Name, fields[field.Name])
		}
		return
	}
	if expected := unmetExpectation(definition, value); expected != "" {
		problems.Add(strings.TrimPrefix(path, "input."), "type", "must be %s", expected)
	}
}

func unmetExpectation(definition *ast.Definition, value any) string {
	text, isText := value.(string)
	switch {
	case definition.Kind == ast.Enum && definition.EnumValues.ForName(text) == nil:
		names := make([]string, len(definition.EnumValues))
		for i, allowed := range definition.EnumValues {
			names[i] = allowed.Name
		}
		return "one of " + strings.Join(names, ", ")
	case definition.Name == "String" && !isText:
		return "a string"
	case definition.Name == "Int":
		if n, err := graphql.UnmarshalInt64(value); isText || err != nil || n < math.MinInt32 || n > math.MaxInt32 {
			return "a whole number of at most 32 bits"
		}
	}
	return ""
}
