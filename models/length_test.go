package models

import (
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/99designs/gqlgen/graphql"
)

// ligature grows elevenfold when it is normalised.
const ligature = "\ufdfa"

func TestOverlongTextIsNotNormalisedOrParsed(t *testing.T) {
	long := strings.Repeat(ligature, 300_000)
	many := func(count, length int) []string {
		return slices.Repeat([]string{strings.Repeat(ligature, length)}, count)
	}
	catalog := NewCatalog(nil, nil)
	refused := func(patch UserPatch) bool {
		user := &User{Username: "ada"}
		return len(patch.Apply(user, catalog))+len(user.Check()) > 0
	}
	for name, isBounded := range map[string]func() bool{
		"Fold":      func() bool { return Fold(long) == long },
		"NameKey":   func() bool { return len(NameKey(long)) <= maxKeyBytes },
		"SortKey":   func() bool { return len(SortKey(long)) <= maxKeyBytes },
		"cursor":    func() bool { return !DecodeCursor(strings.Repeat("A", 1<<20), new(any)) },
		"role":      func() bool { return refused(UserPatch{Role: graphql.OmittableOf(&long)}) },
		"email":     func() bool { return refused(UserPatch{Email: graphql.OmittableOf(&long)}) },
		"groups":    func() bool { return refused(UserPatch{Groups: graphql.OmittableOf(many(200, 1300))}) },
		"long tags": func() bool { return refused(UserPatch{Tags: graphql.OmittableOf(many(200, 1300))}) },
		"many tags": func() bool { return refused(UserPatch{Tags: graphql.OmittableOf(many(5000, 64))}) },
		"language":  func() bool { return !isLanguageTag("en-x" + strings.Repeat("-abc", 250_000)) },
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		ok := isBounded()
		runtime.ReadMemStats(&after)
		if allocated := after.TotalAlloc - before.TotalAlloc; !ok || allocated > 4<<20 {
			t.Errorf("%s: bounded = %v after allocating %d bytes", name, ok, allocated)
		}
	}
}

func TestLongestValidTextIsStillFolded(t *testing.T) {
	const boldA = "\U0001d400"
	characters := MaxUsernameLength + MaxEmailLength + 2*MaxNameLength + len("\n\n ")
	if Fold(strings.Repeat(boldA, characters)) != strings.Repeat("a", characters) {
		t.Error("a user's searchable text was not folded")
	}
	if key := NameKey(strings.Repeat("\u3000", 5000) + "É"); key != "é" {
		t.Errorf("the key of a padded name is %q", key)
	}
}

func TestCheckSizeRefusesOnlyWhatCannotBeValid(t *testing.T) {
	patch := func(bytes, grants int) UserPatch {
		return UserPatch{
			Preferences: graphql.OmittableOf(Object{strings.Repeat("k", bytes): nil}),
			Access:      &AccessPatch{Grants: graphql.OmittableOf(make([]string, grants))},
		}
	}
	if problems := patch(2*maxPreferencesBytes, MaxListLength+1).CheckSize(); problems != nil {
		t.Errorf("refused a patch that may be valid: %v", problems)
	}
	if problems := patch(1<<20, 100_000).CheckSize(); len(problems) != 2 {
		t.Errorf("want two violations, got %v", problems)
	}
}
