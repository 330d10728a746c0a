package userfile

import (
	"bufio"
	"encoding/json"
	"io"

	"github.com/roster/roster/models"
)

// Writer writes users in one format. Close completes the output, and leaves an io.Writer open.
type Writer interface {
	Write(*models.PortableUser) error
	Close() error
}

type jsonLinesWriter struct {
	out     *bufio.Writer
	encoder *json.Encoder
}

// NewJSONLines writes every field that a user has, one user to a line.
func NewJSONLines(w io.Writer) Writer {
	out := bufio.NewWriterSize(w, bufferBytes)
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return &jsonLinesWriter{out, encoder}
}

func (w *jsonLinesWriter) Write(user *models.PortableUser) error {
	return w.encoder.Encode(user) //nolint:gosec // The caller decides which secrets a user carries.
}

func (w *jsonLinesWriter) Close() error { return w.out.Flush() }
