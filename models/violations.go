package models

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Violation is one thing that is wrong with one input field.
type Violation struct {
	Field   string `json:"field"`
	Rule    string `json:"rule"`
	Message string `json:"message"`
}

// Violations collects all that is wrong with an input.
type Violations []Violation

// Add records a violation. The message continues the field's name.
func (v *Violations) Add(field, rule, format string, args ...any) {
	*v = append(*v, Violation{Field: field, Rule: rule, Message: field + " " + fmt.Sprintf(format, args...) + "."})
}

// Without drops the violations of one field.
func (v Violations) Without(field string) Violations {
	var rest Violations
	for _, violation := range v {
		if violation.Field != field {
			rest = append(rest, violation)
		}
	}
	return rest
}

// Err is nil when nothing is wrong.
func (v Violations) Err() error {
	if len(v) == 0 {
		return nil
	}
	messages := make([]string, len(v))
	for i, violation := range v {
		messages[i] = violation.Message
	}
	return &Error{Code: CodeBadUserInput, Reason: "INVALID_INPUT", Message: strings.Join(messages, " "), Violations: v}
}

// Invalid is the error for a single violation.
func Invalid(field, rule, format string, args ...any) error {
	var problems Violations
	problems.Add(field, rule, format, args...)
	return problems.Err()
}

// CheckLine accepts one line of text with at most limit characters.
func (v *Violations) CheckLine(field, text string, limit int) {
	if v.fits(field, text, limit) && !IsLine(text) {
		v.Add(field, "characters", "must not hold control characters or line breaks")
	}
}

// CheckLength accepts text with at most limit characters.
func (v *Violations) CheckLength(field, text string, limit int) { v.fits(field, text, limit) }

// fits is CheckLength for a caller that goes on to look into the text.
func (v *Violations) fits(field, text string, limit int) bool {
	if isLongerThan(text, limit) {
		v.Add(field, "maximum_length", "must be at most %d characters long", limit)
		return false
	}
	return true
}

// CheckCount accepts a list of at most MaxListLength items, and reports whether it did.
func (v *Violations) CheckCount(field string, count int) bool {
	if count > MaxListLength {
		v.Add(field, "maximum_count", "must have at most %d items", MaxListLength)
	}
	return count <= MaxListLength
}

// IsLine reports whether text is UTF-8 without control characters or line breaks.
func IsLine(text string) bool {
	return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool {
		return unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp)
	})
}
