package secret

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

const maxTextBytes = 64 << 10

// ReadText reads a file that holds one secret, with its last newline if it has one.
func ReadText(file io.Reader) (string, error) {
	content, err := io.ReadAll(io.LimitReader(file, maxTextBytes+1))
	if err != nil {
		// The outer error names the path, which may be the secret itself given by mistake.
		return "", fmt.Errorf("cannot read the file: %w", cmp.Or(errors.Unwrap(err), err))
	}
	const byteOrderMark = "\ufeff"
	text := strings.TrimPrefix(string(content), byteOrderMark)
	switch {
	case len(content) > maxTextBytes || !utf8.ValidString(text) || strings.Contains(text, "\x00"):
		return "", errors.New("the file must hold just the value, as UTF-8 text")
	case TrimNewline(text) == "":
		return "", errors.New("the file is empty")
	}
	return text, nil
}

// TrimNewline drops the line ending that a file or echo leaves on a secret.
func TrimNewline(secret string) string { return strings.TrimRight(secret, "\r\n") }
