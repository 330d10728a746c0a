// Package userfile reads and writes files of users. It knows nothing of the database.
package userfile

import (
	"io"
	"os"
	"regexp"
	"strings"
	"sync/atomic"

	"github.com/roster/roster/models"
)

// The values of File.Format.
const (
	FormatCSV       = "CSV"
	FormatTSV       = "TSV"
	FormatJSON      = "JSON"
	FormatJSONLines = "JSON Lines"
	FormatSQL       = "SQL dump"
	FormatDagu      = "Dagu folder"
)

// Options settle what a file leaves ambiguous.
type Options struct {
	DateOrder *models.DateOrder
	// Encoding is a name such as windows-1250. A byte-order mark overrides it.
	Encoding string
}

// File is a file or a folder of users. It holds nothing open between calls.
type File struct {
	Format string
	// IgnoredColumns and Notes are complete after one pass of Each.
	IgnoredColumns, Notes []string

	users    source
	roles    func() (roleNames, error)
	dates    *dateReader
	progress meter
}

// Row is one user of a file.
type Row struct {
	// Place is "row 7", "line 7", "item 7" or the name of a Dagu file.
	Place    string
	User     models.PortableUser
	Problems []*models.ImportProblem
	// RoleDeclared is set when the file itself defines the user's role.
	RoleDeclared bool

	layout *layout
}

// Column is the file's own name for a JSON field of PortableUser, or else the field.
func (r *Row) Column(field string) string {
	if r.layout != nil {
		if name, ok := r.layout.nameOf[field]; ok {
			return name
		}
	}
	return field
}

func (r *Row) addProblem(column, message string) {
	r.Problems = append(r.Problems, &models.ImportProblem{Row: r.Place, Column: models.NilIfEmpty(column), Message: message})
}

// Open detects the format of a file or a folder by its content. Its errors, and
// those of Each, are fit to show and never hold the path.
func Open(path string, options Options) (*File, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, unreadable(err)
	}
	open := openFile
	if info.IsDir() {
		open = openFolder
	}
	file, err := open(path, options.Encoding)
	if err != nil {
		return nil, err
	}
	file.dates = &dateReader{chosen: options.DateOrder, users: file.users}
	return file, nil
}

// OpenContent is Open for a file that has no name.
func OpenContent(content io.ReaderAt, size int64, options Options) (*File, error) {
	open := func() (io.ReadCloser, error) { return io.NopCloser(io.NewSectionReader(content, 0, size)), nil }
	text, err := newText(open, size, options.Encoding)
	if err != nil {
		return nil, err
	}
	file, err := detect(text)
	if err != nil {
		return nil, err
	}
	file.dates = &dateReader{chosen: options.DateOrder, users: file.users}
	return file, nil
}

// Each streams the rows, the same ones every time. The visitor may keep them,
// and its error ends the pass and is returned as it is.
func (f *File) Each(visit func(*Row) error) error {
	f.progress.start(0)
	current := &pass{progress: &f.progress}
	rows := &rowBuilder{file: f, pass: current}
	err := f.users(current, func(r *record) error {
		row, err := rows.build(r)
		if err != nil {
			return err
		}
		return visit(row)
	})
	if err != nil {
		return err
	}
	current.note(rows.limited.note())
	current.note(f.dates.note())
	f.IgnoredColumns, f.Notes = current.ignored, current.notes
	f.progress.finish()
	return nil
}

// Progress is from 0 to 1 within the running Each. Any goroutine may call it.
func (f *File) Progress() float64 {
	total := f.progress.total.Load()
	if total == 0 {
		return 0
	}
	return min(1, float64(f.progress.done.Load())/float64(total))
}

// meter counts the bytes of a file, or the files of a folder.
type meter struct{ done, total atomic.Int64 }

func (m *meter) start(total int64) {
	m.done.Store(0)
	m.total.Store(total)
}

func (m *meter) finish() {
	m.total.CompareAndSwap(0, 1)
	m.done.Store(m.total.Load())
}

func (m *meter) Write(read []byte) (int, error) {
	m.done.Add(int64(len(read)))
	return len(read), nil
}

var (
	startOfJSON    = regexp.MustCompile(`^(\{|\[\s*([\[\]{"]|$))`)
	startOfWrapped = regexp.MustCompile(`^\s*(//|/\*|#|` + codeFence + `).*\s+[\[{]`)
	startOfSQL     = regexp.MustCompile(`(?is)^(\s+|--[^\n\r]*[\n\r]|/\*.*?\*/;?|\\[a-z]+ [^\n\r]*[\n\r])*` +
		`(SET\s+[\w@.]+(\s*=|\s+TO\s|\s+utf8)|CREATE\s+(TABLE|DATABASE|SCHEMA|TYPE|EXTENSION)\s|DROP\s+(TABLE|DATABASE)\s|` +
		`(INSERT(\s+IGNORE)?|REPLACE)\s+INTO\s|COPY\s[^;]+FROM\s+stdin|LOCK\s+TABLES\s|USE\s+\S+;|PRAGMA\s|BEGIN(\s+TRANSACTION)?;|START\s+TRANSACTION)`)
)

func openFile(path, encodingName string) (*File, error) {
	text, err := openText(path, encodingName)
	if err != nil {
		return nil, err
	}
	return detect(text)
}

func detect(text *textFile) (*File, error) {
	head, err := text.head()
	if err != nil {
		return nil, err
	}
	// Other tables of a dump may hold raw bytes, which say nothing of its encoding.
	if startOfSQL.MatchString(head) {
		return openSQL(text)
	}
	if head, err = text.settleEncoding(); err != nil {
		return nil, err
	}
	switch start := strings.TrimSpace(head); {
	case start == "" && len(head) < headBytes:
		return nil, refuse("The file is empty.")
	case startOfJSON.MatchString(start):
		return openJSON(text, start), nil
	default:
		return openCSV(text, head)
	}
}
