// Generate writes models/user_fields.go from its template and the plain fields
// of models.User. It reads that type as text, so it also works while a stale
// generated file keeps the package from compiling.
package main

import (
	"bytes"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"log"
	"os"
	"reflect"
	"slices"
	"strings"
	"text/template"
)

const (
	source = "models/user.go"
	target = "models/user_fields.go"
)

// A list or an object needs limits of its own, so it cannot be plain.
var plainTypes = []string{"*string", "*bool", "*time.Time"}

type plainField struct{ Name, GoName, Type string }

// InputName is the field's Go name in the inputs and in PortableUser.
func (f plainField) InputName() string { return strings.ToUpper(f.Name[:1]) + f.Name[1:] }

func main() {
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

func generate() error {
	fields, err := plainFields()
	if err != nil {
		return err
	}
	var code bytes.Buffer
	if err := template.Must(template.ParseFiles(target+".tmpl")).Execute(&code, fields); err != nil {
		return err
	}
	formatted, err := format.Source(code.Bytes())
	if err != nil {
		return err
	}
	return os.WriteFile(target, formatted, 0o600)
}

func plainFields() (plain []plainField, err error) {
	file, err := parser.ParseFile(token.NewFileSet(), source, nil, 0)
	if err != nil {
		return nil, err
	}
	var user *ast.StructType
	for node := range ast.Preorder(file) {
		if spec, ok := node.(*ast.TypeSpec); ok && spec.Name.Name == "User" {
			user, _ = spec.Type.(*ast.StructType)
		}
	}
	for _, declared := range user.Fields.List {
		var tag reflect.StructTag
		if declared.Tag != nil {
			tag = reflect.StructTag(strings.Trim(declared.Tag.Value, "`"))
		}
		field := plainField{Name: tag.Get("json"), GoName: declared.Names[0].Name, Type: types.ExprString(declared.Type)}
		switch kind := tag.Get("kind"); {
		case field.Name == "" || !slices.Contains([]string{"plain", "custom", "managed"}, kind):
			return nil, fmt.Errorf("models.User.%s needs the tag json, and the tag kind with plain, custom or managed", field.GoName)
		case kind != "plain":
		case slices.Contains(plainTypes, field.Type):
			plain = append(plain, field)
		default:
			return nil, fmt.Errorf("models.User.%s is plain, so its type must be one of %v", field.GoName, plainTypes)
		}
	}
	return plain, nil
}
