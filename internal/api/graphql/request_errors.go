package graphql

import (
	"errors"
	"regexp"
	"strings"

	"github.com/vektah/gqlparser/v2/gqlerror"

	"github.com/roster/roster/models"
)

const (
	maxErrors       = 20
	maxMessageBytes = 500
	// Apollo's clients look for this very code before they send a query in full.
	persistedQueryNotFound = "PERSISTED_QUERY_NOT_FOUND"
)

// quotedValue finds where gqlparser repeats a literal, which may be a password.
var quotedValue = regexp.MustCompile(`(?s)(, found ["\[{\d-].*| value: .*|String ".*)$`)

// requestErrors gives the errors of parsing and validation Roster's codes.
func requestErrors(errs gqlerror.List) gqlerror.List {
	errs = errs[:min(len(errs), maxErrors)]
	for _, err := range errs {
		if _, coded := errors.AsType[*models.Error](err); !coded {
			err.Err = requestError(err)
			// gqlparser's path leads into the variables, not into the response.
			err.Path = nil
		}
	}
	return errs
}

func requestError(err *gqlerror.Error) error {
	reason, _ := err.Extensions["code"].(string)
	switch {
	case reason == persistedQueryNotFound:
		return models.NewError(persistedQueryNotFound, reason, "%s", err.Message)
	case reason == "":
		reason = "BAD_REQUEST"
	case len(err.Path) > 1:
		field := strings.TrimPrefix(err.Path[1:].String(), "input.")
		return models.Invalid(models.CutBytes(field, maxMessageBytes), "type", "is not valid: %s", models.CutBytes(err.Message, maxMessageBytes))
	}
	message := quotedValue.ReplaceAllStringFunc(models.CutBytes(err.Message, 2*maxMessageBytes), func(quoted string) string {
		switch {
		case strings.HasPrefix(quoted, "String"):
			return "String."
		case strings.HasPrefix(quoted, " value"):
			return " value."
		default:
			return "."
		}
	})
	return models.NewError(models.CodeBadUserInput, reason, "%s", models.CutBytes(message, maxMessageBytes))
}
