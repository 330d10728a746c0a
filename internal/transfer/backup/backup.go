// Package backup writes a whole database to a file that either engine can load.
//
// The file is gzipped JSON Lines: a Header, then for each table an object that
// describes it and an array for each row, then {"end":true}. Times are
// microseconds since 1970.
package backup

import (
	"bufio"
	"compress/gzip"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/roster/roster/internal/storage/secret"
	"github.com/roster/roster/internal/storage/store"
)

const (
	formatName   = "roster-backup"
	maxLineBytes = 64 << 20
)

var errNoBackup = errors.New("this is not a file made by roster backup")

// Header says what a backup needs in order to be restored.
type Header struct {
	Format        string    `json:"format"`
	SchemaVersion int       `json:"schemaVersion"`
	CreatedAt     time.Time `json:"createdAt"`
	// SecretCheck tells whether a secret is the one that the data was made with.
	SecretCheck secret.Check `json:"secretCheck"`
}

// marker is a line that starts a table or ends the file.
type marker struct {
	store.Table
	End bool `json:"end,omitempty"`
}

// Write copies the database as it is at one moment, and counts its users.
func Write(ctx context.Context, db *store.Store, header Header, out io.Writer) (users int, err error) {
	zipped, _ := gzip.NewWriterLevel(out, gzip.BestSpeed) // Only an unknown level fails.
	lines := &writer{Encoder: json.NewEncoder(zipped)}
	header.Format, header.SchemaVersion = formatName, db.Version()
	if err := lines.Encode(header); err != nil {
		return 0, err
	}
	if err := db.Dump(ctx, lines); err != nil {
		return 0, err
	}
	return lines.users, errors.Join(lines.Encode(map[string]bool{"end": true}), zipped.Close())
}

type writer struct {
	*json.Encoder
	table string
	users int
}

func (w *writer) Table(table store.Table) error {
	w.table = table.Name
	return w.Encode(table)
}

func (w *writer) Row(values []any) error {
	if w.table == "users" {
		w.users++
	}
	for i, value := range values {
		if at, ok := value.(time.Time); ok {
			values[i] = at.UnixMicro()
		}
	}
	return w.Encode(values)
}

// File is a backup whose header has been read.
type File struct {
	Header
	lines *bufio.Scanner
}

// Open reads a backup's header.
func Open(in io.Reader) (*File, error) {
	unzipped, err := gzip.NewReader(in)
	if err != nil {
		return nil, errNoBackup
	}
	file := &File{lines: bufio.NewScanner(unzipped)}
	file.lines.Buffer(nil, maxLineBytes)
	if !file.lines.Scan() || json.Unmarshal(file.lines.Bytes(), &file.Header) != nil || file.Format != formatName || file.SchemaVersion < 1 {
		return nil, errNoBackup
	}
	return file, nil
}

// Restore loads the rest of the file, whole or not at all. An older format needs
// room for a copy, in the data folder or the system's temporary one.
func (f *File) Restore(ctx context.Context, db *store.Store, dataDir string) error {
	if f.SchemaVersion < db.Version() {
		return db.LoadOlder(ctx, f.SchemaVersion, dataDir, f.readInto)
	}
	return db.Load(ctx, f.readInto)
}

func (f *File) readInto(sink store.Sink) error {
	var at marker
	for f.lines.Scan() {
		line := f.lines.Bytes()
		var err error
		if len(line) > 0 && line[0] == '[' {
			err = addRow(sink, at.Table, line)
		} else if at = (marker{}); json.Unmarshal(line, &at) != nil {
			err = damaged(f.lines.Err())
		} else if !at.End {
			err = sink.Table(at.Table)
		}
		if err != nil {
			return err
		}
	}
	// Reading to the end has also checked the gzip checksum.
	if !at.End || f.lines.Err() != nil {
		return damaged(f.lines.Err())
	}
	return nil
}

func addRow(sink store.Sink, table store.Table, line []byte) error {
	var cells []json.RawMessage
	if json.Unmarshal(line, &cells) != nil || len(cells) == 0 || len(cells) != len(table.Columns) {
		return damaged(nil)
	}
	values := make([]any, len(cells))
	for i, cell := range cells {
		var (
			text   string
			number int64
		)
		switch {
		case string(cell) == "null":
		case cell[0] == '"' && json.Unmarshal(cell, &text) == nil:
			values[i] = text
		case json.Unmarshal(cell, &number) != nil:
			return damaged(nil)
		case slices.Contains(table.Times, table.Columns[i]):
			values[i] = time.UnixMicro(number).UTC()
		default:
			values[i] = number
		}
	}
	return sink.Row(values)
}

func damaged(cause error) error {
	if cause != nil {
		return fmt.Errorf("the backup is damaged or cut short, so nothing was restored: %w", cause)
	}
	return errors.New("the backup is damaged or cut short, so nothing was restored")
}
