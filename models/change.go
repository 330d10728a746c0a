package models

import (
	"bytes"
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"
)

// TargetKind is the kind of thing that a change is about.
type TargetKind string

// The kinds of target.
const (
	TargetUser        TargetKind = "user"
	TargetRole        TargetKind = "role"
	TargetGroup       TargetKind = "group"
	TargetPermission  TargetKind = "permission"
	TargetResources   TargetKind = "resources"
	TargetBackup      TargetKind = "user_backup"
	TargetSearchIndex TargetKind = "search_index"
	TargetSigningKey  TargetKind = "signing_key"
	TargetSecret      TargetKind = "secret"
)

// The actions in the change log. Those of roles, groups and permissions are the
// kind followed by .create, .update or .delete.
const (
	ActionUserCreate       = "user.create"
	ActionUserUpdate       = "user.update"
	ActionUserDelete       = "user.delete"
	ActionPasswordChange   = "password.change"
	ActionPasswordReset    = "password.reset"
	ActionSessionEnd       = "session.end"
	ActionPasswordRecover  = "password.recover"
	ActionWelcomeSend      = "welcome.send"
	ActionEmailVerify      = "email.verify"
	ActionFactorBegin      = "factor.begin"
	ActionFactorAdd        = "factor.add"
	ActionFactorRemove     = "factor.remove"
	ActionBackupCodesRenew = "backup_codes.renew"
	ActionIdentityLink     = "identity.link"
	ActionIdentityUnlink   = "identity.unlink"
	ActionUserRestore      = "user.restore"
	ActionAPIKeyCreate     = "api_key.create"
	ActionAPIKeyRevoke     = "api_key.revoke"
	ActionResourcesSet     = "resources.set"
	ActionResourcesRemove  = "resources.remove"
	ActionBackupDelete     = "user_backup.delete"
	ActionSearchRebuild    = "search_index.rebuild"
	ActionKeyRotate        = "signing_key.rotate"
	ActionSecretChange     = "secret.change"
)

// Change is an entry of the change log. Hash chains it to the entry before and
// covers all but Address, the only personal data, which can thus be erased.
type Change struct {
	Seq        int64 `gorm:"primaryKey;autoIncrement:false"`
	At         time.Time
	Action     string
	ActorID    *string
	TargetKind TargetKind
	TargetID   string
	// Version is the one that the change made, or 0.
	Version int
	// Details is a JSON object without personal data.
	Details string
	Hash    string
	Address *string
}

// Chained is the text that the entry's keyed hash is computed over.
func (c *Change) Chained(previousHash string) string {
	var text bytes.Buffer
	parts := []any{previousHash, c.Seq, c.At.UnixMicro(), c.Action, Text(c.ActorID), c.TargetKind, c.TargetID, c.Version, c.Details}
	for _, part := range parts {
		value := fmt.Sprint(part)
		fmt.Fprintf(&text, "%d:%s,", len(value), value)
	}
	return text.String()
}

// Number is Seq as text, since GraphQL has no 64-bit integer.
func (c *Change) Number() string { return strconv.FormatInt(c.Seq, 10) }

// DetailsJSON is Details, ready to be embedded in other JSON.
func (c *Change) DetailsJSON() any { return json.RawMessage(c.Details) }

// ChangeFilter narrows the change log. All that is set must match.
type ChangeFilter struct {
	ActorID, TargetID, TargetKind, Action *string
	At                                    *TimeRange
}

// UserChangeKind is what happened to a user.
type UserChangeKind string

// The kinds of change.
const (
	UserCreated UserChangeKind = "CREATED"
	UserUpdated UserChangeKind = "UPDATED"
	UserDeleted UserChangeKind = "DELETED"
)

// UserChange is a change as a subscriber is told it.
type UserChange struct {
	Cursor string
	Kind   UserChangeKind
	UserID string
	// Version is nil for a deletion.
	Version *int
	At      time.Time
	Fields  []string
}

// UserVersion is a user as one change left them.
type UserVersion struct {
	UserID  string
	Version int
	At      time.Time
	ActorID *string
	Comment *string
	// Snapshot is the User as JSON.
	Snapshot string
	// Previous is the snapshot before this one, once it has been read.
	Previous string `gorm:"->" json:"-"`
}

// User decodes the snapshot.
func (v *UserVersion) User() (*User, error) {
	var user User
	return &user, json.Unmarshal([]byte(v.Snapshot), &user)
}

// EncodedUser is User with the preferences left encoded, for showing many versions.
func (v *UserVersion) EncodedUser() (*User, error) { return UserOfSnapshot(v.Snapshot) }

// FieldChange is one field's value before and after a change, as JSON.
type FieldChange struct {
	Field         string
	Before, After any
}

// Diff lists the fields in which two versions of an entity differ, by name,
// leaving out the bookkeeping that changes with every version.
func Diff[T any](before, after *T) (changes []FieldChange) {
	was, is := reflect.ValueOf(before).Elem(), reflect.ValueOf(after).Elem()
	for i := range was.NumField() {
		old, current := was.Field(i).Interface(), is.Field(i).Interface()
		if reflect.DeepEqual(old, current) {
			continue
		}
		// Values that differ in Go, such as nil and empty, may be the same as JSON.
		field, oldJSON, currentJSON := was.Type().Field(i).Tag.Get("json"), JSON(old), JSON(current)
		if oldJSON != currentJSON && !slices.Contains([]string{"id", "version", "createdAt", "updatedAt"}, field) {
			changes = append(changes, FieldChange{Field: field, Before: json.RawMessage(oldJSON), After: json.RawMessage(currentJSON)})
		}
	}
	slices.SortFunc(changes, func(a, b FieldChange) int { return strings.Compare(a.Field, b.Field) })
	return changes
}

// ChangedFields names the fields of a Diff.
func ChangedFields[T any](before, after *T) []string {
	var names []string
	for _, change := range Diff(before, after) {
		names = append(names, change.Field)
	}
	return names
}

// JSON encodes a value whose type is known to be encodable.
func JSON(value any) string {
	encoded, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return string(encoded)
}
