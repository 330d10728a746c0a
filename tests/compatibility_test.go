package tests

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/internal/testkit/testenv"
	"github.com/roster/roster/models"
)

func TestSchemaBreaksNoClientOfItsSnapshot(t *testing.T) {
	srv, _ := rostertest.One(t)
	script := filepath.Join(testenv.NPMPackage(t, "tools"), "check-schema.js")
	compare := func(wantSuccess bool, args ...string) string {
		return outputOf(t, exec.CommandContext(t.Context(), testenv.Tool(t, "node"), append(names{script, srv.URL + "/graphql"}, args...)...), wantSuccess)
	}
	args := names{filepath.Join("testdata", "schema.graphql")}
	if *pin {
		args = append(args, "--write")
	}
	compare(true, args...)

	older := strings.Replace(readFile(t, args[0]), "type User implements Node {", "type User implements Node {\n  shoeSize: Int", 1)
	contains(t, compare(false, writeFile(t, "older.graphql", older)), "Breaking change: User.shoeSize was removed")
}

const module = "github.com/roster/roster"

var importablePackages = names{"models", "resolvers", "graph", "graph/generated", "graph/model", "migrations"}

// The snapshot has a line for each name that a program may rely on. `make pin`
// adds lines, and never drops one.
func TestExportedNamesKeepToTheirSnapshot(t *testing.T) {
	t.Parallel()
	path := filepath.Join("testdata", "exported.txt")
	snapshot := strings.Split(strings.TrimSpace(readFile(t, path)), "\n")
	current := exportedNames(t)
	for _, line := range snapshot {
		if !slices.Contains(current, line) {
			t.Errorf("removed or changed: %s", line)
		}
	}
	if *pin && !t.Failed() {
		check(t, os.WriteFile(path, []byte(strings.Join(current, "\n")+"\n"), 0o644))
	}
}

func exportedNames(t *testing.T) (lines names) {
	t.Helper()
	compiled := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) {
		return os.Open(runProgram(t, testenv.Root(), names{"CGO_ENABLED=0"}, "go", "list", "-export", "-f={{.Export}}", path))
	})
	for _, folder := range importablePackages {
		pkg, err := compiled.Import(module + "/" + folder)
		check(t, err)
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				lines = append(lines, describeObject(folder+"."+name, pkg.Scope().Lookup(name))...)
			}
		}
	}
	return models.SortedSet(lines)
}

func describeObject(name string, object types.Object) names {
	switch object := object.(type) {
	case *types.Const:
		return names{name + " const " + typeText(object.Type()) + " = " + object.Val().ExactString()}
	case *types.Var:
		return describeValue(name, "var", object.Type())
	case *types.TypeName:
		return append(describeValue(name, "type", object.Type().Underlying()), describeMethods(name, object.Type())...)
	default:
		return names{name + " " + typeText(object.Type())}
	}
}

// describeValue gives each field of a struct its own line, so that adding one changes no other.
func describeValue(name, kind string, of types.Type) names {
	lines := names{name + " " + kind + " " + typeText(of)}
	if structure, ok := of.(*types.Struct); ok {
		for field := range structure.Fields() {
			if field.Exported() {
				lines = append(lines, describeValue(name+"."+field.Name(), "field", field.Type())...)
			}
		}
	}
	return lines
}

func describeMethods(name string, of types.Type) (lines names) {
	for kind, receiver := range map[string]types.Type{"method": of, "pointer method": types.NewPointer(of)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			line := name + "." + method.Obj().Name() + " " + kind
			// A generated resolver's parameters are its field's arguments, which the schema may add to.
			if !strings.HasPrefix(name, "graph/generated.") || !strings.HasSuffix(name, "Resolver") {
				line += " " + typeText(method.Type())
			}
			if method.Obj().Exported() {
				lines = append(lines, line)
			}
		}
	}
	return lines
}

// typeText leaves out what no caller depends on: the names of parameters, and
// which internal type something has.
func typeText(of types.Type) string {
	switch of := of.(type) {
	case *types.Struct:
		return "struct"
	case *types.Interface:
		if of.Empty() {
			return "any"
		}
		return "interface"
	case *types.Signature:
		parameters := tupleText(of.Params())
		if of.Variadic() {
			parameters += "..."
		}
		return fmt.Sprintf("func(%s) (%s)", parameters, tupleText(of.Results()))
	}
	text := types.TypeString(of, nil)
	if strings.Contains(text, module+"/internal/") {
		return "internal"
	}
	return strings.ReplaceAll(text, module+"/", "")
}

func tupleText(tuple *types.Tuple) string {
	var texts names
	for variable := range tuple.Variables() {
		texts = append(texts, typeText(variable.Type()))
	}
	return strings.Join(texts, ", ")
}
