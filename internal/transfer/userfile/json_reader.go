package userfile

import (
	"bufio"
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// A listChoice names the keys whose lists a reading wants. The empty key stands
// for users that nothing encloses.
type listChoice []string

var (
	userLists = listChoice{"", "users", "user", "items", "entries", "hits", "data", "rows", "results", "records"}
	roleLists = listChoice{"roles"}
	// onlyRoles is for a file that holds nothing else.
	onlyRoles = slices.Concat(userLists, roleLists)
)

func openJSON(text *textFile, head string) *File {
	if isJSONLines(head) {
		return &File{Format: FormatJSONLines, users: jsonSource(text, true, userLists)}
	}
	return &File{
		Format: FormatJSON,
		users:  jsonSource(text, false, userLists),
		roles:  rolesOnDemand(jsonSource(text, false, roleLists)),
	}
}

func jsonSource(text *textFile, byLine bool, wanted listChoice) source {
	return func(p *pass, visit func(*record) error) error {
		return text.readText(p, func(in *bufio.Reader) error {
			input := newScanner(in)
			if byLine {
				return input.finish(eachJSONLine(input, visit))
			}
			document := &jsonDocument{scanner: input, wanted: wanted, visit: visit}
			err := document.read()
			p.note(document.paging.note(document.items))
			return input.finish(err)
		})
	}
}

// isJSONLines also looks at the second line, in case the first is the broken one.
func isJSONLines(head string) bool {
	lines := strings.FieldsFunc(head, func(r rune) bool { return r == '\n' || r == '\r' })
	first := trim(lines[0])
	if json.Valid([]byte(first)) {
		return isWholeUser(first)
	}
	return len(lines) > 1 && first[0] == '{' && !strings.HasSuffix(first, "[") && !strings.HasSuffix(first, ":") && isWholeUser(lines[1])
}

func isWholeUser(line string) bool {
	if !strings.HasPrefix(line, "{") {
		return false
	}
	r := new(objectSplitter).record("", []byte(line))
	if r.problem != "" {
		return false
	}
	for i, name := range r.layout.names {
		if r.values[i].kind == composite && slices.Contains(userLists, columnKey(name)) {
			return r.layout.has(fieldID) || r.layout.has(fieldEmail) || r.get(fieldUsername).kind == exact
		}
	}
	return r.layout.namesUsers() || r.layout.has(fieldID) || len(r.layout.names) == 0
}

func eachJSONLine(input *scanner, visit func(*record) error) error {
	var objects objectSplitter
	var line []byte
	var more bool
	for {
		place := "line " + strconv.Itoa(input.line)
		if line, more = input.readLine(line); !more {
			return nil
		}
		if len(line) > maxRecordBytes {
			return tooLong(place)
		}
		if content := bytes.Trim(line, " \t\x1a"+byteOrderMark); len(content) > 0 {
			if err := visit(objects.record(place, content)); err != nil {
				return err
			}
		}
	}
}
