package models

import (
	"errors"
	"io"
	"time"
)

// PortableUser is a user as a file has them. What the file leaves out is nil.
// Its JSON is the export format.
type PortableUser struct {
	ID        *string `json:"id,omitempty"`
	Username  *string `json:"username,omitempty"`
	Email     *string `json:"email,omitempty"`
	Name      *string `json:"name,omitempty"`
	FirstName *string `json:"firstName,omitempty"`
	LastName  *string `json:"lastName,omitempty"`
	Alias     *string `json:"alias,omitempty"`
	// Role and Groups are names.
	Role         *string       `json:"role,omitempty"`
	Active       *bool         `json:"active,omitempty"`
	Provider     *AuthProvider `json:"provider,omitempty"`
	Groups       []string      `json:"groups,omitzero"`
	Tags         []string      `json:"tags,omitzero"`
	Grants       []string      `json:"grants,omitzero"`
	Denials      []string      `json:"denials,omitzero"`
	Restrictions Object        `json:"restrictions,omitzero"`
	Preferences  Object        `json:"preferences,omitzero"`

	Password           *string            `json:"password,omitempty"`
	PasswordHash       *string            `json:"passwordHash,omitempty"`
	MustChangePassword *bool              `json:"mustChangePassword,omitempty"`
	Identities         []PortableIdentity `json:"identities,omitempty"`

	CreatedAt         *time.Time `json:"createdAt,omitempty"`
	UpdatedAt         *time.Time `json:"updatedAt,omitempty"`
	LastLoginAt       *time.Time `json:"lastLoginAt,omitempty"`
	PasswordChangedAt *time.Time `json:"passwordChangedAt,omitempty"`

	// EmailPending marks an address that has not been verified.
	EmailPending *bool `json:"emailPending,omitempty"`
}

// PortableIdentity is an outside identity as a file has it.
type PortableIdentity struct {
	Provider AuthProvider `json:"provider"`
	Issuer   string       `json:"issuer"`
	Subject  string       `json:"subject"`
}

// OnConflict says what an import does with a row whose user exists and differs.
type OnConflict string

// The choices.
const (
	ConflictFail   OnConflict = "FAIL"
	ConflictSkip   OnConflict = "SKIP"
	ConflictUpdate OnConflict = "UPDATE"
)

// DateOrder says how to read a date such as 01/02/2024.
type DateOrder string

// The orders.
const (
	DayFirst   DateOrder = "DAY_FIRST"
	MonthFirst DateOrder = "MONTH_FIRST"
)

// ImportOptions steer an import.
type ImportOptions struct {
	DryRun      bool
	SkipInvalid bool
	OnConflict  OnConflict
	// CreateRoles creates unknown roles, without permissions.
	CreateRoles bool
	// Pepper followed each password when the file's bcrypt hashes were made.
	Pepper    *string
	DateOrder *DateOrder
	Encoding  *string
}

// ImportProblem is one thing that is wrong with one row.
type ImportProblem struct {
	// Row is the place as a person would look for it, such as "row 7".
	Row     string
	Column  *string
	Message string
}

// ImportReport says what an import did or, if it only checked, would do.
type ImportReport struct {
	Format  string
	Written bool

	Rows, Created, Updated, Unchanged, Skipped, Invalid int
	// Unwritten counts the rows that were still to be written when the import stopped.
	Unwritten int

	Problems       []*ImportProblem
	ProblemCount   int
	IgnoredColumns []string
	Notes          []string
	// Preview is the first rows as they were understood.
	Preview []*ImportedRow
}

// ImportedRow is one row of a preview.
type ImportedRow struct {
	Row                         string
	Username, Email, Name, Role *string
	Outcome                     ImportOutcome
}

// ImportOutcome is what becomes of a row.
type ImportOutcome string

// The outcomes.
const (
	RowCreated   ImportOutcome = "CREATED"
	RowUpdated   ImportOutcome = "UPDATED"
	RowUnchanged ImportOutcome = "UNCHANGED"
	RowSkipped   ImportOutcome = "SKIPPED"
	RowInvalid   ImportOutcome = "INVALID"
)

// Upload is a file in a request. Nothing of it is read until it is opened.
type Upload struct{ Open func() io.Reader }

// UnmarshalGQL takes what the transport put into the variables.
func (u *Upload) UnmarshalGQL(value any) error {
	var ok bool
	if *u, ok = value.(Upload); !ok {
		return errors.New("must be a file in a multipart request")
	}
	return nil
}

// MarshalGQL is never needed, as no field returns a file, but gqlgen asks for it.
func (Upload) MarshalGQL(w io.Writer) { _, _ = io.WriteString(w, "null") }
