package models

import "strings"

// SameEmail reports whether two addresses are one mailbox. NameKey is too loose
// for that: it also joins ß with ss, which may have different owners.
func SameEmail(a, b *string) bool { return lowerASCII(Text(a)) == lowerASCII(Text(b)) }

func lowerASCII(text string) string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, text)
}
