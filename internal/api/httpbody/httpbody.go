// Package httpbody reads JSON request bodies, and says what is wrong with one
// without repeating any of it.
package httpbody

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"reflect"
	"unicode/utf8"

	"github.com/roster/roster/models"
)

// MaxBytes is the largest request body.
const MaxBytes = 1 << 20

// A client that is cut off while sending sees no answer, so some excess is read.
const maxDiscarded = 8 * MaxBytes

// ErrTooLarge refuses a body over MaxBytes.
var ErrTooLarge = models.NewError(models.CodeBadUserInput, "BODY_TOO_LARGE", "The request body is larger than %d bytes.", MaxBytes)

// Read returns the body without a byte-order mark.
func Read(r *http.Request) ([]byte, error) {
	if r.ContentLength > maxDiscarded {
		return nil, ErrTooLarge
	}
	body, err := io.ReadAll(io.LimitReader(r.Body, MaxBytes+1))
	switch {
	case err != nil:
		return nil, models.BadRequest("The request body did not arrive whole.")
	case len(body) > MaxBytes:
		_, _ = io.CopyN(io.Discard, r.Body, maxDiscarded)
		return nil, ErrTooLarge
	case !utf8.Valid(body):
		// Decoding would replace the bad bytes, and so change a name or a password.
		return nil, models.BadRequest("The request body is not UTF-8.")
	}
	return bytes.TrimPrefix(body, []byte("\ufeff")), nil
}

// Explain turns an error of encoding/json into one that is fit to show.
func Explain(err error) error {
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		if mismatch.Field == "" {
			return models.BadRequest("The request body must be %s.", describe(mismatch.Type))
		}
		return models.Invalid(mismatch.Field, "type", "must be %s", describe(mismatch.Type))
	}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return models.BadRequest("The request body is not valid JSON: see byte %d.", syntax.Offset)
	}
	return models.BadRequest("The request body is not one whole JSON value.")
}

func describe(expected reflect.Type) string {
	switch expected.Kind() {
	case reflect.String:
		return "a string"
	case reflect.Bool:
		return "true or false"
	case reflect.Slice:
		return "a JSON array"
	case reflect.Map, reflect.Struct:
		return "a JSON object"
	default:
		return "a whole number"
	}
}
