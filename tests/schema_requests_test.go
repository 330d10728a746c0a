package tests

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/models"
)

// fieldPath leads from a root to a field.
type fieldPath struct {
	root   *ast.Definition
	fields []*ast.FieldDefinition
}

func (p fieldPath) last() *ast.FieldDefinition { return p.fields[len(p.fields)-1] }

func (p fieldPath) String() string {
	text := p.root.Name
	for _, field := range p.fields {
		text += "." + field.Name
	}
	return text
}

// pages counts the paged fields that lead to the last one.
func (p fieldPath) pages() (count int) {
	for _, field := range p.fields[:len(p.fields)-1] {
		if field.Arguments.ForName("first") != nil {
			count++
		}
	}
	return count
}

// requestBuilder writes requests for any field, knowing only the schema.
type requestBuilder struct {
	schema *ast.Schema
	random *rand.Rand
	// known holds literals by the name of an argument, for those that must name something.
	known map[string]string
}

const maxPathLength = 5

// pathsFrom lists the ways from a root to each field, in a seeded order. Short
// ones through a page come first, since a page multiplies what lies under it.
func (b requestBuilder) pathsFrom(root *ast.Definition) map[*ast.FieldDefinition][]fieldPath {
	paths := map[*ast.FieldDefinition][]fieldPath{}
	var all []fieldPath
	var walk func(owner *ast.Definition, before []*ast.FieldDefinition)
	walk = func(owner *ast.Definition, before []*ast.FieldDefinition) {
		for _, field := range owner.Fields {
			path := fieldPath{root, append(slices.Clone(before), field)}
			if path.pages() > 1 || slices.Contains(before, field) {
				continue
			}
			all = append(all, path)
			if len(path.fields) < maxPathLength {
				walk(b.schema.Types[field.Type.Name()], path.fields)
			}
		}
	}
	walk(root, nil)
	b.random.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
	slices.SortStableFunc(all, func(x, y fieldPath) int { return cmp.Or(y.pages()-x.pages(), len(x.fields)-len(y.fields)) })
	for _, path := range all {
		paths[path.last()] = append(paths[path.last()], path)
	}
	return paths
}

// sortedFields keeps the order of a map out of the test.
func sortedFields(paths map[*ast.FieldDefinition][]fieldPath) []*ast.FieldDefinition {
	return slices.SortedFunc(maps.Keys(paths), func(x, y *ast.FieldDefinition) int {
		return strings.Compare(paths[x][0].String(), paths[y][0].String())
	})
}

// aliased returns the path's request, as a function of how often it asks for the last field.
func (b requestBuilder) aliased(path fieldPath) func(count int) string {
	opening, closing := b.enclosure(path, "")
	use := " probe#: " + b.call(path.last(), nil) + b.selection(path.last())
	return func(count int) string { return opening + numbered(count, use) + closing }
}

// withText writes the path's request with the variable $text as one input of the last field.
func (b requestBuilder) withText(path fieldPath, textPath []string) string {
	opening, closing := b.enclosure(path, "($text: String!)")
	return numbered(1, opening+" "+b.call(path.last(), textPath)+b.selection(path.last())+closing)
}

// enclosure is what stands before and after the path's last field.
func (b requestBuilder) enclosure(path fieldPath, variables string) (opening, closing string) {
	opening = strings.ToLower(path.root.Name) + variables + " {"
	for _, field := range path.fields[:len(path.fields)-1] {
		opening += " " + b.call(field, nil) + " {"
	}
	return numbered(1, opening), strings.Repeat(" }", len(path.fields))
}

// selection picks one field that needs no selection of its own, if there is one.
func (b requestBuilder) selection(field *ast.FieldDefinition) string {
	result := b.schema.Types[field.Type.Name()]
	if result.IsLeafType() {
		return ""
	}
	leaves := []string{"__typename"}
	for _, child := range result.Fields {
		if b.schema.Types[child.Type.Name()].IsLeafType() {
			leaves = append(leaves, b.call(child, nil))
		}
	}
	return " { " + leaves[b.random.IntN(len(leaves))] + " }"
}

// call writes a field with the arguments that it needs, and with $text at textPath.
func (b requestBuilder) call(field *ast.FieldDefinition, textPath []string) string {
	inputs := b.inputs(argumentsOf(field), textPath)
	if inputs == "" {
		return field.Name
	}
	return field.Name + "(" + inputs + ")"
}

func argumentsOf(field *ast.FieldDefinition) ast.FieldList {
	var inputs ast.FieldList
	for _, argument := range field.Arguments {
		inputs = append(inputs, &ast.FieldDefinition{Name: argument.Name, Type: argument.Type, DefaultValue: argument.DefaultValue})
	}
	return inputs
}

func (b requestBuilder) inputs(inputs ast.FieldList, textPath []string) string {
	var written []string
	for _, input := range inputs {
		switch {
		case len(textPath) > 0 && textPath[0] == input.Name:
			written = append(written, input.Name+": "+b.valueWithText(input.Type, textPath[1:]))
		case b.known[input.Name] != "":
			written = append(written, input.Name+": "+b.known[input.Name])
		case input.Type.NonNull && input.DefaultValue == nil:
			written = append(written, input.Name+": "+b.value(input.Type))
		}
	}
	return strings.Join(written, " ")
}

func (b requestBuilder) valueWithText(kind *ast.Type, textPath []string) string {
	text := "$text"
	if len(textPath) > 0 {
		text = "{" + b.inputs(b.schema.Types[kind.Name()].Fields, textPath) + "}"
	}
	if kind.Elem != nil {
		return "[" + text + "]"
	}
	return text
}

// value writes a literal. A lone value may stand for a list. numbered turns # into a number.
func (b requestBuilder) value(kind *ast.Type) string {
	definition := b.schema.Types[kind.Name()]
	switch {
	case definition.Kind == ast.InputObject:
		return "{" + b.inputs(definition.Fields, nil) + "}"
	case definition.Kind == ast.Enum:
		return definition.EnumValues[0].Name
	case definition.Name == "ID":
		return b.known["userId"]
	case definition.Name == "Int":
		return "1"
	case definition.Name == "Boolean":
		return "true"
	case definition.Name == "JSONObject":
		return "{}"
	case definition.Name == "DateTime":
		return models.JSON("2026-01-31T09:30:00Z")
	default:
		return fmt.Sprintf(`"text-%d-#"`, b.random.Uint32())
	}
}

// textInputs lists the paths to every String among the inputs.
func (b requestBuilder) textInputs(inputs ast.FieldList) (paths [][]string) {
	for _, input := range inputs {
		if input.Type.Name() == "String" {
			paths = append(paths, []string{input.Name})
		}
		for _, inner := range b.textInputs(b.schema.Types[input.Type.Name()].Fields) {
			paths = append(paths, append([]string{input.Name}, inner...))
		}
	}
	return paths
}

// needsUpload reports whether the field takes a file, which these requests cannot carry.
func needsUpload(field *ast.FieldDefinition) bool {
	return slices.ContainsFunc(field.Arguments, func(argument *ast.ArgumentDefinition) bool { return argument.Type.Name() == "Upload" })
}
