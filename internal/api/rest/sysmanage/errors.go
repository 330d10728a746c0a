package sysmanage

import (
	"errors"
	"net/http"
	"slices"
	"strings"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/models"
)

type failure struct {
	Error              string     `json:"error"`
	Message            string     `json:"message"`
	Field              string     `json:"field,omitempty"`
	Value              any        `json:"value,omitempty"`
	RequiredPermission string     `json:"required_permission,omitempty"`
	UserID             string     `json:"user_id,omitempty"`
	ValidationErrors   []ruleMiss `json:"validation_errors,omitempty"`
}

type ruleMiss struct {
	Field       string `json:"field"`
	Error       string `json:"error"`
	Requirement string `json:"requirement"`
}

var (
	// fieldNames turns GraphQL's inputs into this dialect's.
	fieldNames = map[string]string{
		"name": "full_name", "displayName": "display_name", "newPassword": "new_password", "currentPassword": "current_password",
		"access.grants": "permissions", "access.denials": "permissions", "access.restrictions": "custom_restrictions",
		"deviceName": "device_name", "phoneNumber": "phone_number", "answer.code": "verification_code", "answer.credential": "credential",
		"preferences.timezone": "timezone", "preferences.language": "language",
		"filter.role": "role", "filter.search": "search", "transferTo": "transfer_ownership",
	}

	// echoed are the body fields whose value an error repeats. Any other may be a secret.
	echoed = []string{"username", "email", "role", "name", "method"}
)

func writeError(r *rest.Request, status int, err *models.Error) rest.Reply {
	err = rest.RenameFields(err, func(v models.Violation) string { return sentName(r, v) })
	status, body := explain(r, status, err)
	if strings.HasPrefix(strings.TrimPrefix(r.URL.Path, "/compat/sysmanage"), "/api/v1/auth/") {
		return rest.Reply{Status: status, Body: map[string]string{"detail": body.Message}}
	}
	return rest.Reply{Status: status, Body: body}
}

func explain(r *rest.Request, status int, err *models.Error) (int, failure) {
	body := failure{Error: strings.ToLower(err.Reason), Message: err.Message, Field: err.Field()}
	switch {
	case err.Permission != "":
		body.Error = "insufficient_permissions"
		body.RequiredPermission = err.Permission
		if slices.Contains(administrationParts, err.Permission) {
			body.RequiredPermission = models.PermUserAdministration
		}
	case errors.Is(err, models.ErrUserNotFound):
		body.UserID = r.PathValue("id")
	case breaksOnlyRules(r, err):
		status = http.StatusUnprocessableEntity
		body.Error = "validation_failed"
		body.Field = ""
		for _, violation := range err.Violations {
			body.ValidationErrors = append(body.ValidationErrors, ruleMiss{violation.Field, violation.Rule, violation.Message})
		}
	case err.Field() != "" && (status == http.StatusBadRequest || strings.HasSuffix(err.Reason, "_TAKEN")):
		status = http.StatusBadRequest
		body.Error = "invalid_user_data"
		body.Value = sentValue(r, err.Field())
		if errors.Is(err, models.ErrUsernameTaken) {
			// Only its text tells this 400 from the others on the same field.
			body.Message = "Username already exists"
		}
	}
	return status, body
}

// breaksOnlyRules tells a well-formed body with unacceptable values (422) from
// a request that is malformed or names what does not exist (400).
func breaksOnlyRules(r *rest.Request, err *models.Error) bool {
	return err.Reason == "INVALID_INPUT" && !slices.ContainsFunc(err.Violations, func(v models.Violation) bool {
		return r.Query.Has(v.Field) || slices.Contains([]string{"unknown", "required", "type"}, v.Rule)
	})
}

// sentName is what the caller knows the field at fault as.
func sentName(r *rest.Request, v models.Violation) string {
	name, known := fieldNames[v.Field]
	if !known || wasSent(r, v.Field) || v.Rule == "required" {
		return v.Field
	}
	return name
}

func sentValue(r *rest.Request, field string) any {
	if r.Query.Has(field) {
		return r.Query.Get(field)
	}
	if value, sent := r.SentFields()[field]; sent && slices.Contains(echoed, field) {
		return value
	}
	return nil
}
