// Index writes docs/operations.md, a page with every operation of the schema.
package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"os"
	"path"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/internal/sdl"
)

const heading = "# Operations\n\n" +
	"`make generate` writes this page from the schema. Each heading links to its file, which describes every argument and type.\n" +
	"\"Who\" is what it takes to call an operation; [Permissions](permissions.md) has the rules that depend on data.\n"

func main() {
	schema := sdl.Schema()
	rowsByFile := map[string][]string{}
	for _, root := range []*ast.Definition{schema.Query, schema.Mutation, schema.Subscription} {
		for _, field := range root.Fields {
			if !strings.HasPrefix(field.Name, "__") {
				file := path.Base(field.Position.Src.Name)
				rowsByFile[file] = append(rowsByFile[file], row(root, field))
			}
		}
	}
	var page strings.Builder
	page.WriteString(heading)
	for _, file := range slices.Sorted(maps.Keys(rowsByFile)) {
		fmt.Fprintf(&page, "\n## [%s](../graph/%s)\n\n", strings.TrimSuffix(file, ".graphqls"), file)
		page.WriteString("| Operation | Kind | Who | What it does |\n|---|---|---|---|\n")
		page.WriteString(strings.Join(rowsByFile[file], ""))
	}
	if err := os.WriteFile("docs/operations.md", []byte(page.String()), 0o600); err != nil {
		log.Fatal(err)
	}
}

func row(root *ast.Definition, field *ast.FieldDefinition) string {
	var arguments []string
	for _, argument := range field.Arguments {
		arguments = append(arguments, argument.Name)
	}
	call := field.Name
	if arguments != nil {
		call += "(" + strings.Join(arguments, ", ") + ")"
	}
	description := field.Description
	if deprecated := field.Directives.ForName("deprecated"); deprecated != nil {
		description = "Deprecated. " + argumentOf(deprecated, "reason")
	}
	description = strings.ReplaceAll(strings.Join(strings.Fields(description), " "), "|", `\|`)
	return fmt.Sprintf("| `%s` | %s | %s | %s |\n", call, strings.ToLower(root.Name), whoMayCall(field), description)
}

func whoMayCall(field *ast.FieldDefinition) (who string) {
	for _, directive := range field.Directives {
		switch directive.Name {
		case "authenticated":
			who = "anyone signed in"
		case "hasRole":
			who = "the role `" + argumentOf(directive, "role") + "`"
		case "hasPermission":
			who = "`" + argumentOf(directive, "permission") + "`"
			if argumentOf(directive, "orSelf") == "true" {
				who += ", or oneself"
			}
		}
	}
	return cmp.Or(who, "anyone")
}

func argumentOf(directive *ast.Directive, name string) string {
	if argument := directive.Arguments.ForName(name); argument != nil {
		return argument.Value.Raw
	}
	return ""
}
