package resolvers

import (
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2"
	"github.com/vektah/gqlparser/v2/ast"
)

func TestStartUpCheckNamesTheUnguardedField(t *testing.T) {
	const directives = `directive @public on FIELD_DEFINITION
		directive @hasPermission(permission: String!, orSelf: Boolean! = false) on FIELD_DEFINITION
		directive @authenticated on FIELD_DEFINITION
		input Proof { currentPassword: String }
		type Query { open: Int @public }`
	for schema, want := range map[string]string{
		`extend type Query { forgotten: Int }`:                                                     "Query.forgotten needs one of",
		`type Mutation { forgotten: Int @deprecated }`:                                             "Mutation.forgotten needs one of",
		`type Subscription { forgotten: Int }`:                                                     "Subscription.forgotten needs one of",
		`type User { typo: Int @hasPermission(permission: "user.veiw") }`:                          "unknown permission user.veiw",
		`type Mutation { all(id: ID): Int @hasPermission(permission: "user.view", orSelf: true) }`: "has orSelf but names no user",
		`type Mutation { resume: Int @public }`:                                                    "Mutation.resume may take a credential",
		`extend type Query { check(code: String): Int @public }`:                                   "Query.check may take a credential",
		`type Mutation { erase(currentPassword: String): Int @authenticated }`:                     "Mutation.erase may take a credential",
		`type Mutation { change(input: Proof): Int @authenticated }`:                               "Mutation.change may take a credential",
	} {
		t.Run(want, func(t *testing.T) {
			err := checkGuards(gqlparser.MustLoadSchema(&ast.Source{Input: directives + schema}))
			if err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestEveryElementIsDescribed(t *testing.T) {
	executable, err := new(Resolver).Schema()
	if err != nil {
		t.Fatal(err)
	}
	described := func(name, description string, arguments ast.ArgumentDefinitionList) {
		if description == "" {
			t.Errorf("%s has no description", name)
		}
		for _, argument := range arguments {
			if argument.Description == "" {
				t.Errorf("%s(%s) has no description", name, argument.Name)
			}
		}
	}
	for name, directive := range executable.Schema().Directives {
		if !directive.Position.Src.BuiltIn {
			described("@"+name, directive.Description, directive.Arguments)
		}
	}
	for name, definition := range executable.Schema().Types {
		if definition.BuiltIn {
			continue
		}
		described(name, definition.Description, nil)
		for _, field := range definition.Fields {
			if !strings.HasPrefix(field.Name, "__") {
				described(name+"."+field.Name, field.Description, field.Arguments)
			}
		}
		for _, value := range definition.EnumValues {
			described(name+"."+value.Name, value.Description, nil)
		}
	}
}
