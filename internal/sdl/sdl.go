// Package sdl prints the GraphQL schema, for code generators and for composition.
package sdl

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"github.com/vektah/gqlparser/v2"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/formatter"

	"github.com/roster/roster/graph/generated"
)

const link = `extend schema @link(url: "https://specs.apollo.dev/federation/v2.3", import: ["@key", "@shareable"])`

// Schema is the schema that is served. It is shared, so it must not be edited.
func Schema() *ast.Schema { return generated.NewExecutableSchema(generated.Config{}).Schema() }

// Whole is all that introspection shows, with the directives on each field.
func Whole() string { return format(Schema()) }

// Subgraph leaves out what Federation itself defines, and links to that instead.
//
// It also leaves out Roster's own directives, which a gateway has no use for. If another
// subgraph imports Federation's @authenticated, Apollo would take Roster's for that one.
var Subgraph = sync.OnceValue(func() string {
	schema := gqlparser.MustLoadSchema(&ast.Source{Input: Whole()})
	schema.Directives = nil
	maps.DeleteFunc(schema.Types, func(name string, _ *ast.Definition) bool { return isFederations(name) })
	for _, definition := range schema.Types {
		definition.Fields = slices.DeleteFunc(definition.Fields, func(field *ast.FieldDefinition) bool { return isFederations(field.Name) })
		for _, field := range definition.Fields {
			field.Directives = field.Directives.ForNames("deprecated")
			for _, argument := range field.Arguments {
				argument.Directives = argument.Directives.ForNames("deprecated")
			}
		}
	}
	return link + "\n\n" + format(schema)
})

func isFederations(name string) bool { return strings.HasPrefix(name, "_") }

func format(schema *ast.Schema) string {
	var text strings.Builder
	formatter.NewFormatter(&text, formatter.WithIndent("  ")).FormatSchema(schema)
	return text.String()
}
