package userfile

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/roster/roster/models"
)

func (t sqlTable) String() string {
	return models.CutBytes(strings.TrimPrefix(t.schema+"."+t.name, "."), maxNameBytes)
}

func (t sqlTable) isUsers() bool { return t.name == "users" || t.name == "user" }

func (t sqlTable) isRoles() bool { return t.name == "roles" || t.name == "role" }

func readDump(text *textFile, p *pass, rowsOf func(sqlTable, *layout) (func(*record) error, error)) error {
	return text.readText(p, func(in *bufio.Reader) error {
		dump := &sqlDump{sqlTokens: sqlTokens{scanner: newScanner(in)}, rowsOf: rowsOf, columns: map[sqlTable][]string{}}
		return dump.finish(dump.read())
	})
}

// openSQL reads the dump once to find its table of users.
func openSQL(text *textFile) (*File, error) {
	var found *sqlTable
	err := readDump(text, silentPass(), func(table sqlTable, columns *layout) (func(*record) error, error) {
		switch {
		case !table.isUsers() || table.schema == "mysql":
		case columns == nil:
			return nil, refuse("The dump does not name the columns of %s. Dump it with its CREATE TABLE, or with --complete-insert or --column-inserts.", table)
		case !columns.namesUsers():
		case columns.clash != "":
			return nil, refuse("%s", columns.clash)
		case found != nil && *found != table:
			return nil, refuse("The dump has two tables of users, %s and %s. Dump only one of them.", found, table)
		default:
			found = &table
		}
		return nil, nil
	})
	if err != nil {
		return nil, err
	}
	if found == nil {
		return nil, refuse("The dump has no rows for a table named users or user with a username or an email column. Dump that table with its data, or export it as CSV.")
	}
	users := sqlSource(text, func(table sqlTable, columns *layout) bool { return table == *found && columns.namesUsers() })
	roles := sqlSource(text, func(table sqlTable, columns *layout) bool {
		return table.isRoles() && table.schema == found.schema && columns.namesRoles()
	})
	text.note = fmt.Sprintf("The users are those of the table %s.", found)
	return &File{Format: FormatSQL, users: users, roles: rolesOnDemand(roles)}, nil
}

func sqlSource(text *textFile, wanted func(sqlTable, *layout) bool) source {
	return func(p *pass, visit func(*record) error) error {
		return readDump(text, p, func(table sqlTable, columns *layout) (func(*record) error, error) {
			if columns != nil && wanted(table, columns) {
				return visit, nil
			}
			return nil, nil
		})
	}
}
