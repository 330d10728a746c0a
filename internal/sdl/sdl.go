// Package sdl prints the GraphQL schema, for code generators and for composition.
package sdl

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/formatter"

	"github.com/roster/roster/graph/generated"
)

// link imports only these two, so Roster's @authenticated stays its own.
const link = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])`

// Schema is the schema that is served. It is shared, so it must not be edited.
func Schema() *ast.Schema { return generated.NewExecutableSchema(generated.Config{}).Schema() }

// Whole is all that introspection shows, with the directives on each field.
func Whole() string { return format(Schema()) }

// Subgraph leaves out what Federation itself defines, and links to that instead.
var Subgraph = sync.OnceValue(func() string {
	schema := *Schema()
	schema.Directives = maps.Clone(schema.Directives)
	delete(schema.Directives, "key")
	delete(schema.Directives, "shareable")

	query := *schema.Query
	query.Fields = slices.DeleteFunc(slices.Clone(query.Fields), func(field *ast.FieldDefinition) bool { return isFederations(field.Name) })
	schema.Query = &query
	schema.Types = maps.Clone(schema.Types)
	schema.Types[query.Name] = &query
	maps.DeleteFunc(schema.Types, func(name string, _ *ast.Definition) bool { return isFederations(name) })
	return link + "\n\n" + format(&schema)
})

func isFederations(name string) bool { return strings.HasPrefix(name, "_") }

func format(schema *ast.Schema) string {
	var text strings.Builder
	formatter.NewFormatter(&text, formatter.WithIndent("  ")).FormatSchema(schema)
	return text.String()
}
