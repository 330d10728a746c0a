// Package models holds Roster's entities, their validation, its permissions and
// its error codes. It does no I/O.
package models

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"
)

// Code is the broad kind of an Error. Each transport maps it once.
type Code string

// The codes that clients can rely on.
const (
	CodeUnauthenticated Code = "UNAUTHENTICATED"
	CodeForbidden       Code = "FORBIDDEN"
	CodeBadUserInput    Code = "BAD_USER_INPUT"
	CodeNotFound        Code = "NOT_FOUND"
	CodeConflict        Code = "CONFLICT"
	CodeRateLimited     Code = "RATE_LIMITED"
	CodeUnavailable     Code = "UNAVAILABLE"
	CodeInternal        Code = "INTERNAL"
)

// Error is a failure whose message is fit to show to the caller.
type Error struct {
	Code Code
	// Reason is a finer cause than Code, and as stable.
	Reason     string
	Message    string
	Violations Violations
	// Permission is the one that the caller lacks, if that is the cause.
	Permission string
	// UserID is the one who caused a change to many users to be refused.
	UserID     string
	RetryAfter time.Duration
	// Cause is logged, never shown.
	Cause error
}

func (e *Error) Error() string { return e.Message }

func (e *Error) Unwrap() error { return e.Cause }

// Is matches by reason, so that an error with details equals its sentinel.
func (e *Error) Is(target error) bool {
	other, ok := target.(*Error)
	return ok && e.Reason == other.Reason
}

// Field names the first input at fault, if any.
func (e *Error) Field() string {
	if len(e.Violations) == 0 {
		return ""
	}
	return e.Violations[0].Field
}

// RetrySeconds is RetryAfter rounded up, as clients are told it.
func (e *Error) RetrySeconds() int {
	return int((e.RetryAfter + time.Second - 1) / time.Second)
}

// On returns a copy of the error that blames an input field.
func (e *Error) On(field string) *Error {
	blamed := *e
	blamed.Violations = Violations{{Field: field, Rule: strings.ToLower(e.Reason), Message: e.Message}}
	return &blamed
}

// NewError builds an Error with a formatted message.
func NewError(code Code, reason, format string, args ...any) *Error {
	return &Error{Code: code, Reason: reason, Message: fmt.Sprintf(format, args...)}
}

// HasCode reports whether err is an Error of that kind.
func HasCode(err error, code Code) bool {
	known, ok := errors.AsType[*Error](err)
	return ok && known.Code == code
}

// Errors without details.
var (
	ErrNoToken            = NewError(CodeUnauthenticated, "TOKEN_MISSING", "Sign in first, and send the token as \"Authorization: Bearer <token>\".")
	ErrInvalidToken       = NewError(CodeUnauthenticated, "TOKEN_INVALID", "The token is not valid.")
	ErrExpiredToken       = NewError(CodeUnauthenticated, "TOKEN_EXPIRED", "The token has expired.")
	ErrSessionEnded       = NewError(CodeUnauthenticated, "SESSION_ENDED", "The session has ended. Sign in again.")
	ErrRefreshTokenReused = NewError(CodeUnauthenticated, "REFRESH_TOKEN_REUSED", "The refresh token was used before, so its session has been ended. Sign in again.")
	ErrInvalidCredentials = NewError(CodeUnauthenticated, "INVALID_CREDENTIALS", "The name or the password is wrong.")
	ErrAccountDisabled    = NewError(CodeUnauthenticated, "ACCOUNT_DISABLED", "This account is disabled.")
	ErrWrongPassword      = NewError(CodeUnauthenticated, "WRONG_PASSWORD", "The current password is wrong.").On("currentPassword")

	ErrSetupDone              = NewError(CodeForbidden, "SETUP_DONE", "Setup is already done: a user exists.")
	ErrSetupTokenRequired     = NewError(CodeForbidden, "SETUP_TOKEN_REQUIRED", "Setup from another machine or through a proxy needs the setupToken that the server printed when it started.").On("setupToken")
	ErrPasswordChangeRequired = NewError(CodeForbidden, "PASSWORD_CHANGE_REQUIRED", "Change your password first: until then this token opens nothing else.")
	ErrConfirmationRequired   = NewError(CodeForbidden, "CONFIRMATION_REQUIRED", "This change needs your current password, or a sign-in under ten minutes old.").On("currentPassword")
	ErrCannotDisableSelf      = NewError(CodeForbidden, "CANNOT_DISABLE_SELF", "You cannot disable your own account.")
	ErrCannotDeleteSelf       = NewError(CodeForbidden, "CANNOT_DELETE_SELF", "You cannot delete your own account.")
	ErrLastAdmin              = NewError(CodeForbidden, "LAST_ADMIN", "The last active admin cannot be removed, disabled or demoted.")
	ErrBuiltIn                = NewError(CodeForbidden, "BUILT_IN", "Built-in roles and Roster's own permissions cannot be changed.")
	ErrUserManagementOff      = NewError(CodeForbidden, "USER_MANAGEMENT_OFF", "Users cannot be created, updated or deleted: ROSTER_USER_MANAGEMENT is off.")

	ErrUserNotFound       = NewError(CodeNotFound, "USER_NOT_FOUND", "No such user.")
	ErrVersionNotFound    = NewError(CodeNotFound, "VERSION_NOT_FOUND", "The user has no such version.")
	ErrRoleNotFound       = NewError(CodeNotFound, "ROLE_NOT_FOUND", "No such role.")
	ErrGroupNotFound      = NewError(CodeNotFound, "GROUP_NOT_FOUND", "No such group.")
	ErrPermissionNotFound = NewError(CodeNotFound, "PERMISSION_NOT_FOUND", "No such permission.")
	ErrSessionNotFound    = NewError(CodeNotFound, "SESSION_NOT_FOUND", "The user has no such session.")
	ErrAPIKeyNotFound     = NewError(CodeNotFound, "API_KEY_NOT_FOUND", "The user has no such API key.")
	ErrBackupNotFound     = NewError(CodeNotFound, "BACKUP_NOT_FOUND", "No such backup. It may have expired.")

	ErrNameTaken       = NewError(CodeConflict, "NAME_TAKEN", "This name is already in use.").On("name")
	ErrIDTaken         = NewError(CodeConflict, "ID_TAKEN", "Another user has this id.").On("id")
	ErrRoleInUse       = NewError(CodeConflict, "ROLE_IN_USE", "Users or groups have this role, so it can be deleted only with a replacement.").On("replacement")
	ErrPermissionInUse = NewError(CodeConflict, "PERMISSION_IN_USE", "A role or a user still names this permission.")
	ErrUsernameTaken   = NewError(CodeConflict, "USERNAME_TAKEN", "Another user already signs in with this username.").On("username")
	ErrEmailTaken      = NewError(CodeConflict, "EMAIL_TAKEN", "Another user already signs in with this email.").On("email")
	ErrStaleVersion    = NewError(CodeConflict, "STALE_VERSION", "It has changed since that version. Read it again and retry.").On("expectedVersion")

	ErrBusy = &Error{Code: CodeUnavailable, Reason: "BUSY", Message: "The server is checking too many passwords. Try again shortly.", RetryAfter: time.Second}
)

// MissingPermission refuses a caller who lacks the permission.
func MissingPermission(permission string) *Error {
	err := NewError(CodeForbidden, "MISSING_PERMISSION", "This needs the permission %s.", permission)
	err.Permission = permission
	return err
}

// Throttled refuses an attempt until the wait is over.
func Throttled(wait time.Duration) *Error {
	err := &Error{Code: CodeRateLimited, Reason: "TOO_MANY_ATTEMPTS", RetryAfter: wait}
	err.Message = fmt.Sprintf("Too many attempts. Try again in %d seconds.", err.RetrySeconds())
	return err
}

// Unavailable reports the outage of something that Roster depends on.
func Unavailable(reason, what string, cause error) *Error {
	return &Error{Code: CodeUnavailable, Reason: reason, Message: what + " is unavailable. Try again shortly.", Cause: cause}
}

// BadRequest refuses a request that cannot be read.
func BadRequest(format string, args ...any) *Error {
	return NewError(CodeBadUserInput, "BAD_REQUEST", format, args...)
}

// Shown returns what a caller may see of any error.
func Shown(err error) *Error {
	if known, ok := errors.AsType[*Error](err); ok {
		return known
	}
	if errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled) {
		return &Error{Code: CodeUnavailable, Reason: "TIMEOUT", Message: "The request took too long.", Cause: err}
	}
	return &Error{Code: CodeInternal, Reason: "INTERNAL", Message: "Something went wrong. The server's log has the cause under this request's id.", Cause: err}
}

// CauseOf returns what an operator should be told of an error.
func CauseOf(err error) error { return cmp.Or(Shown(err).Cause, err) }
