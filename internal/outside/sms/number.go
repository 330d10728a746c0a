package sms

import (
	"regexp"
	"strings"

	"github.com/roster/roster/models"
)

// maxWrittenBytes leaves a number ample room for punctuation.
const maxWrittenBytes = 255

var (
	e164 = regexp.MustCompile(`^\+[1-9]\d{6,14}$`)
	// Format characters come along when a number is copied from a phone's contacts.
	punctuation = regexp.MustCompile(`[\s\p{Zs}\p{Pd}\p{Cf}.()\[\]]`)
)

// CheckNumber returns a number in E.164 form, forgiving spaces, dashes, dots and
// brackets. Otherwise it adds a violation and returns "".
func CheckNumber(problems *models.Violations, field, number string) string {
	if len(number) <= maxWrittenBytes {
		// The (0) of +44 (0)20 is dialled only at home; keeping it would make another number.
		number = punctuation.ReplaceAllString(strings.Replace(number, "(0)", "", 1), "")
	}
	if !e164.MatchString(number) {
		problems.Add(field, "format", "must be a phone number with its country code, such as +14155550123")
		return ""
	}
	return number
}
