package fields

import (
	"testing"

	"github.com/vektah/gqlparser/v2/ast"

	"github.com/roster/roster/graph/generated"
)

// guardOf gives a field's directives as a tag would: the permission, or "".
func guardOf(t *testing.T, field *ast.FieldDefinition) (permission string) {
	t.Helper()
	if field.Directives.ForName("hasRole") != nil || field.Directives.ForName("authenticated") != nil {
		t.Error("a stored field can be guarded only by @hasPermission")
	}
	if guard := field.Directives.ForName("hasPermission"); guard != nil {
		permission = guard.Arguments.ForName("permission").Value.Raw
	}
	return permission
}

func TestTagsAgreeWithTheSchema(t *testing.T) {
	types := generated.NewExecutableSchema(generated.Config{}).Schema().Types
	for _, field := range All {
		t.Run(field.Name, func(t *testing.T) {
			if field.Read != "" && (field.Create == "" || field.Update == "") {
				t.Error("a field that is guarded against reading also needs the tags create and update")
			}
			for _, place := range []struct{ typeName, tag, permission string }{
				{"User", "read", field.Read},
				{"UserSnapshot", "read", field.Read},
				{"CreateUserInput", "create", field.Create},
				{"UpdateUserInput", "update", field.Update},
			} {
				if place.typeName == "UserSnapshot" && field.Name == "id" {
					continue
				}
				inSchema := types[place.typeName].Fields.ForName(field.Name)
				// Roster's own code may take other fields by other names, and guard them only when they change.
				mustMatch := field.Kind == Plain || place.tag == "read"
				if inSchema == nil {
					if mustMatch {
						t.Errorf("the schema has no %s.%s", place.typeName, field.Name)
					}
					continue
				}
				if guard := guardOf(t, inSchema); guard != place.permission && (mustMatch || guard != "") {
					t.Errorf("%s.%s needs %q in the schema, but the tag %s on models.User says %q", place.typeName, field.Name, guard, place.tag, place.permission)
				}
			}
		})
	}
}
