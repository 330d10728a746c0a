package userfile

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/roster/roster/models"
)

type csvWriter struct {
	out    *csv.Writer
	fields []field
	cells  []string
}

// NewCSV writes a header and one row for each user.
func NewCSV(w io.Writer, withHashes bool) Writer {
	writer := &csvWriter{out: csv.NewWriter(w)}
	for _, f := range exportedFields {
		if withHashes || f != fieldPasswordHash {
			writer.fields, writer.cells = append(writer.fields, f), append(writer.cells, string(f))
		}
	}
	// The buffer keeps any error for the next Write or Close.
	_ = writer.out.Write(writer.cells)
	return writer
}

func (w *csvWriter) Write(user *models.PortableUser) error {
	for i, f := range w.fields {
		w.cells[i] = cellOf(user, f)
	}
	return w.out.Write(w.cells)
}

func (w *csvWriter) Close() error {
	w.out.Flush()
	return w.out.Error()
}

func cellOf(user *models.PortableUser, f field) string {
	if text := textField(user, f); text != nil {
		return optionalCell(*text, markCell)
	}
	if list := listField(user, f); list != nil {
		return listCell(*list)
	}
	if moment := timeField(user, f); moment != nil {
		return optionalCell(*moment, func(t time.Time) string { return t.UTC().Format(time.RFC3339Nano) })
	}
	switch {
	case f == fieldRole:
		return optionalCell(user.Role, roleCell)
	case f == fieldActive:
		return optionalCell(user.Active, strconv.FormatBool)
	case f == fieldMustChangePassword:
		return optionalCell(user.MustChangePassword, strconv.FormatBool)
	case f == fieldEmailPending:
		return optionalCell(user.EmailPending, strconv.FormatBool)
	case f == fieldProvider:
		return optionalCell((*string)(user.Provider), markCell)
	case f == fieldPasswordHash:
		return optionalCell(user.PasswordHash, markCell)
	case f == fieldRestrictions && user.Restrictions != nil:
		return jsonCell(user.Restrictions)
	case f == fieldPreferences && user.Preferences != nil:
		return jsonCell(user.Preferences)
	case f == fieldIdentities && len(user.Identities) > 0:
		return jsonCell(user.Identities)
	default:
		return ""
	}
}

func optionalCell[T any](content *T, format func(T) string) string {
	if content == nil {
		return ""
	}
	return format(*content)
}

func roleCell(name string) string {
	if strings.EqualFold(name, sysManageAdmin) {
		return exactCell(name)
	}
	return markCell(name)
}

// listCell uses commas where they read back, since people edit these files, and else JSON.
func listCell(list []string) string {
	if list == nil {
		return ""
	}
	needsJSON := func(item string) bool {
		return markCell(item) != item || strings.ContainsAny(item, listSeparators+`[{'"`)
	}
	if len(list) == 0 || slices.ContainsFunc(list, needsJSON) {
		return jsonCell(list)
	}
	return strings.Join(list, ", ")
}
