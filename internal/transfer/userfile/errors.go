package userfile

import (
	"errors"
	"io/fs"

	"github.com/roster/roster/models"
)

func refuse(format string, args ...any) error {
	return models.NewError(models.CodeBadUserInput, "INVALID_FILE", format, args...)
}

func tooLong(place string) error {
	return refuse("The file's %s is over 1 MiB long, which no user is. Look there for a quote that is never closed.", place)
}

func unreadable(err error) error {
	if _, shown := errors.AsType[*models.Error](err); shown {
		return err
	}
	return refuse("The file cannot be read: %v.", withoutPath(err))
}

// withoutPath hides where an upload was put on the server.
func withoutPath(err error) error {
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return failure.Err
	}
	return err
}

// flaw is what is wrong with a value, worded to follow its column's name. It never
// quotes free text: in a row whose cells have shifted, any cell may be a password.
type flaw string
