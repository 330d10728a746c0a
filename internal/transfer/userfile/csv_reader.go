package userfile

import (
	"bufio"
	"fmt"
	"slices"
	"strings"
)

const (
	delimiters = ",;\t|"
	codeFence  = "```"
	// maxTitleRows is how many filled rows may stand above the header.
	maxTitleRows = 20
)

// csvTable is a CSV or TSV file whose header has been found.
type csvTable struct {
	text      *textFile
	delimiter byte
	// headerRow counts from 1, as a spreadsheet does.
	headerRow int
	titled    bool
	// padded is set when the header has spaces around the name of the password column.
	padded bool
	layout *layout
}

func openCSV(text *textFile, head string) (*File, error) {
	table := findHeader(text, head, (*layout).namesUsers)
	switch {
	case table == nil && len(head) >= headBytes && !strings.ContainsAny(head, "\r\n"):
		return nil, refuse("The file's first line is too long to be a header. Give CSV, TSV, JSON, JSON Lines or a plain SQL dump.")
	case table == nil && startOfWrapped.MatchString(head):
		return nil, refuse("The file starts with a comment or a Markdown code fence, which JSON does not allow. Remove it.")
	case table == nil:
		return nil, refuse("The file is not JSON or SQL, and has no header with a username or an email column. Add a first row such as username,email,name.")
	case table.layout.clash != "":
		return nil, refuse("%s", table.layout.clash)
	}
	file := &File{Format: FormatCSV, users: table.each}
	if table.delimiter == '\t' {
		file.Format = FormatTSV
	}
	return file, nil
}

// findHeader takes the delimiter under which most columns are known.
func findHeader(text *textFile, head string, fits func(*layout) bool) *csvTable {
	var best *csvTable
	for _, delimiter := range []byte(delimiters) {
		found := headerUnder(delimiter, head, fits)
		if found != nil && (best == nil || found.score() > best.score()) {
			best, found.text = found, text
		}
	}
	return best
}

func (t *csvTable) score() int { return len(t.layout.indexOf)*maxColumns + len(t.layout.names) }

func headerUnder(delimiter byte, head string, fits func(*layout) bool) *csvTable {
	rows := newCSVRows(bufio.NewReader(strings.NewReader(head)), delimiter)
	var lone *csvTable
	for above := 0; above <= maxTitleRows; {
		cells, err := rows.read()
		if err != nil || cells == nil {
			break
		}
		if isBlankRow(cells) {
			continue
		}
		names := headerNames(cells)
		if candidate := newLayout(names); fits(candidate) {
			table := &csvTable{delimiter: delimiter, headerRow: rows.number, titled: above > 0, layout: candidate}
			if i, ok := candidate.indexOf[fieldPassword]; ok {
				table.padded = cells[i].text != names[i]
			}
			if first := slices.IndexFunc(cells, isFilled); !isBlankRow(cells[first+1:]) {
				return table
			}
			// One cell such as "User" may be a title, so it is the header only if no wider one follows.
			if lone == nil {
				lone = table
			}
		}
		above++
	}
	return lone
}

func headerNames(cells []value) []string {
	names := make([]string, min(len(cells), maxColumns))
	for i := range names {
		if cells[i].kind == cell {
			names[i] = trim(cells[i].text)
		}
	}
	return names
}

func newCSVRows(in *bufio.Reader, delimiter byte) *csvRows {
	rows := &csvRows{scanner: newScanner(in), delimiter: delimiter}
	// Excel reads this line as a setting, and does not count it as a row.
	if skipPrefix(in, "sep=") {
		rows.readLine(nil)
	}
	return rows
}

func (t *csvTable) each(p *pass, visit func(*record) error) error {
	if t.titled {
		p.note(fmt.Sprintf("The header is in row %d. The text above it was skipped.", t.headerRow))
	}
	return t.text.readText(p, func(in *bufio.Reader) error {
		rows := newCSVRows(in, t.delimiter)
		for {
			cells, err := rows.read()
			if err != nil || cells == nil {
				return rows.finish(err)
			}
			if rows.number <= t.headerRow || isBlankRow(cells) || t.repeatsHeader(cells) || isCodeFence(cells) {
				continue
			}
			if i := t.layout.indexOf[fieldPassword]; t.padded && i < len(cells) && !rows.spans[i].quoted {
				cells[i] = paddedPassword(cells[i])
			}
			if err := visit(t.record(rows.place(), cells)); err != nil {
				return err
			}
		}
	})
}

// repeatsHeader spots the seam of two files that were joined.
func (t *csvTable) repeatsHeader(cells []value) bool {
	return len(cells) > 1 && slices.EqualFunc(cells, t.layout.names, func(v value, name string) bool { return trim(v.text) == name })
}

// isCodeFence spots the end of a table that was copied from Markdown.
func isCodeFence(cells []value) bool { return len(cells) == 1 && trim(cells[0].text) == codeFence }

// paddedPassword does not guess whether a space is the file's or the password's.
func paddedPassword(v value) value {
	if !isFilled(v) {
		return value{}
	}
	if _, isHash := asHash(v.text); isHash || v.text == trim(v.text) {
		return v
	}
	return value{broken, "has a space around it, like the header, which may or may not be part of it. Put the password in quotes"}
}

func (t *csvTable) record(place string, cells []value) *record {
	width := min(len(cells), len(t.layout.names))
	if !isBlankRow(cells[width:]) {
		return &record{place: place, problem: fmt.Sprintf(
			"The row has %d cells and the header has %d. Put quotes around a value that holds %q.", len(cells), width, string(t.delimiter))}
	}
	return &record{place: place, layout: t.layout, values: cells[:width]}
}
