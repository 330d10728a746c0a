package models

import (
	"crypto/sha256"
	"encoding/hex"
	"net/mail"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// Limits on text, in characters.
const (
	MaxUsernameLength = 64
	MaxEmailLength    = 254
	MaxNameLength     = 255
	MaxCommentLength  = 1000
)

const (
	maxKeyBytes = 255
	// maxFoldedBytes has room for the longest text that is stored folded: a
	// username, an email and two names, at four bytes a character.
	maxFoldedBytes = 4096
)

// Fold maps text to the form in which it is compared: NFKC, case folded.
// Normalising is slow, so text too long to be any valid name is left as it is.
func Fold(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	if len(text) > maxFoldedBytes {
		return text
	}
	// Folding a decomposed string keeps the marks of Greek letters in order.
	folded := cases.Fold().String(norm.NFKD.String(text))
	return norm.NFKC.String(strings.Map(foldCherokee, folded))
}

// foldCherokee settles on one case for the only script that Unicode folds
// upwards, where x/text swaps the two cases instead.
func foldCherokee(r rune) rune {
	if unicode.Is(unicode.Cherokee, r) {
		return unicode.ToUpper(r)
	}
	return r
}

// Unaccent is Fold without the accents of Latin, Greek and Cyrillic letters.
func Unaccent(text string) string {
	folded := Fold(text)
	if isASCII(folded) || len(text) > maxFoldedBytes {
		return folded
	}
	bare := strings.Map(func(r rune) rune {
		if r >= 0x300 && r <= 0x36f {
			return -1
		}
		return r
	}, norm.NFD.String(folded))
	return strokedLetters.Replace(norm.NFC.String(bare))
}

// strokedLetters have no decomposition, yet people type them as plain letters.
var strokedLetters = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "ħ", "h", "ı", "i", "æ", "ae", "œ", "oe", "þ", "th")

// NameKey is equal for two names exactly when they count as the same name.
func NameKey(name string) string {
	// Folding can bring spaces of its own to either end.
	return fitKey(strings.TrimSpace(Fold(strings.TrimSpace(name))))
}

// nameKeyWithin is NameKey for a kind of name that has at most limit characters.
// A longer name is not normalised, and its key is that of no valid name.
func nameKeyWithin(name string, limit int) string {
	if isLongerThan(strings.TrimSpace(name), limit) {
		return "\x00" + name
	}
	return NameKey(name)
}

func isLongerThan(text string, characters int) bool {
	return len(text) > characters*utf8.UTFMax || utf8.RuneCountInString(text) > characters
}

// SortKey orders text bytewise without regard to case or accents.
func SortKey(text string) string { return fitKey(Unaccent(text)) }

// fitKey keeps a key within an index column. Normalising can lengthen text
// many times over, so the tail of a long key gives way to a digest.
func fitKey(key string) string {
	if len(key) <= maxKeyBytes {
		return key
	}
	digest := sha256.Sum256([]byte(key))
	tail := hex.EncodeToString(digest[:])
	return CutBytes(key, maxKeyBytes-len(tail)) + tail
}

// CutBytes shortens text to at most limit bytes of valid UTF-8.
func CutBytes(text string, limit int) string {
	return strings.ToValidUTF8(text[:min(len(text), limit)], "")
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// isInvisible matches characters that would let two different names look alike.
func isInvisible(r rune) bool {
	const brailleBlank = '\u2800'
	if r < utf8.RuneSelf {
		return unicode.IsControl(r)
	}
	return r == brailleBlank || r == utf8.RuneError ||
		unicode.In(r, unicode.Cc, unicode.Cf, unicode.Zl, unicode.Zp, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// CheckName accepts text that identifies something, such as a username.
func (v *Violations) CheckName(field, name string, limit int) {
	if name == "" {
		v.Add(field, "required", "must not be empty")
	}
	if v.fits(field, name, limit) && strings.ContainsFunc(name, isInvisible) {
		v.Add(field, "characters", "must not hold control or invisible characters")
	}
}

// CheckEmail accepts a bare address, without a display name.
func (v *Violations) CheckEmail(field, email string) {
	if !v.fits(field, email, MaxEmailLength) {
		return
	}
	parsed, err := mail.ParseAddress(email)
	if err != nil || parsed.Address != email || strings.ContainsFunc(email, isInvisible) || strings.ContainsFunc(email, unicode.IsSpace) {
		v.Add(field, "format", "must be an address such as name@example.com")
	}
}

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
