package userfile

import (
	"slices"

	"github.com/roster/roster/models"
)

// Limits that keep memory bounded whatever a file holds.
const (
	maxRecordBytes = 1 << 20
	maxColumns     = 2000
	maxDepth       = 64
	maxIgnored     = 200
	maxNameBytes   = 100
)

// A source streams the records of one table. It may reuse a record after each visit.
type source func(*pass, func(*record) error) error

// record is a row before its values are understood.
type record struct {
	place  string
	layout *layout
	// values has at most one value for each column of the layout.
	values []value
	// problem is set, in place of values, when the row cannot be taken apart.
	problem string
}

func (r *record) get(f field) value {
	if i, ok := r.layout.indexOf[f]; ok && i < len(r.values) {
		return r.values[i]
	}
	return value{}
}

type value struct {
	kind valueKind
	text string
}

type valueKind int

const (
	absent valueKind = iota
	// cell is text that a person or a spreadsheet may have padded, marked or mangled.
	cell
	// stored is text from a database dump.
	stored
	// exact is a JSON string, or a cell that was marked as text.
	exact
	// scalar is a JSON number or boolean.
	scalar
	// composite is a JSON list or object.
	composite
	// broken has the cause as its text.
	broken
)

// pass collects what one reading of a file finds besides its rows.
type pass struct {
	progress       *meter
	ignored, notes []string
}

// silentPass is for looking ahead, which must not move the progress bar.
func silentPass() *pass { return &pass{progress: &meter{}} }

func (p *pass) note(text string) {
	if text != "" && !slices.Contains(p.notes, text) {
		p.notes = append(p.notes, text)
	}
}

func (p *pass) ignore(column string) {
	column = models.CutBytes(column, maxNameBytes)
	if len(p.ignored) == maxIgnored {
		p.note("The list of ignored columns is cut short.")
	} else if !slices.Contains(p.ignored, column) {
		p.ignored = append(p.ignored, column)
	}
}
