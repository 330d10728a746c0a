package models

import "time"

// MaxPageSize is the largest page of any list.
const MaxPageSize = 1000

// PageRequest selects a page of a list, by cursor or by offset.
type PageRequest struct {
	// First is the size of the page.
	First  int
	After  *string
	Offset *int
	// Before ends the list at a cursor, and FromEnd takes the page from the end of
	// what is left. Only lists of users take these two.
	Before  *string
	FromEnd bool
}

// Check lists what is wrong with the request.
func (p PageRequest) Check() Violations {
	var problems Violations
	if p.First < 0 || p.First > MaxPageSize {
		size := "first"
		if p.FromEnd {
			size = "last"
		}
		problems.Add(size, "range", "must be between 0 and %d", MaxPageSize)
	}
	if p.Skip() < 0 {
		problems.Add("offset", "range", "must not be negative")
	}
	if p.Skip() > 0 && p.After != nil {
		problems.Add("offset", "exclusive", "cannot be combined with after")
	} else if p.Skip() > 0 && (p.Before != nil || p.FromEnd) {
		problems.Add("offset", "exclusive", "cannot be combined with before or last")
	}
	return problems
}

// Skip is the offset, or 0 without one.
func (p PageRequest) Skip() int {
	if p.Offset == nil {
		return 0
	}
	return *p.Offset
}

// IsFirstPage reports whether the page starts where the list does.
func (p PageRequest) IsFirstPage() bool { return p.After == nil && p.Skip() == 0 }

// UserFilter narrows a list of users. All that is set must match.
type UserFilter struct {
	Role        *string       `json:"role,omitempty"`
	Active      *bool         `json:"active,omitempty"`
	Search      *string       `json:"search,omitempty"`
	Group       *string       `json:"group,omitempty"`
	Tag         *string       `json:"tag,omitempty"`
	Provider    *AuthProvider `json:"provider,omitempty"`
	CreatedAt   *TimeRange    `json:"createdAt,omitempty"`
	UpdatedAt   *TimeRange    `json:"updatedAt,omitempty"`
	LastLoginAt *TimeRange    `json:"lastLoginAt,omitempty"`
	// A user must have one of Roles and be in one of Groups. They are pointers so
	// that filters can be compared.
	Roles  *[]string `json:"roles,omitempty"`
	Groups *[]string `json:"groups,omitempty"`
	// HoldsRole also counts the roles of a user's groups.
	HoldsRole     *string `json:"holdsRole,omitempty"`
	MfaEnabled    *bool   `json:"mfaEnabled,omitempty"`
	EmailVerified *bool   `json:"emailVerified,omitempty"`
}

// TimeRange is the times from From up to, but not including, Until.
type TimeRange struct {
	From  *time.Time `json:"from,omitempty"`
	Until *time.Time `json:"until,omitempty"`
}

// UserOrderField is what a list of users is sorted by.
type UserOrderField string

// The fields that users can be sorted by.
const (
	ByUsername    UserOrderField = "USERNAME"
	ByName        UserOrderField = "NAME"
	ByEmail       UserOrderField = "EMAIL"
	ByUpdatedAt   UserOrderField = "UPDATED_AT"
	ByFirstName   UserOrderField = "FIRST_NAME"
	ByLastName    UserOrderField = "LAST_NAME"
	ByIsAdmin     UserOrderField = "IS_ADMIN"
	ByCreatedAt   UserOrderField = "CREATED_AT"
	ByLastLoginAt UserOrderField = "LAST_LOGIN_AT"
)

// OrderDirection is ascending or descending.
type OrderDirection string

// The directions.
const (
	Ascending  OrderDirection = "ASC"
	Descending OrderDirection = "DESC"
)

// UserOrder sorts a list of users. Ties are broken by id.
type UserOrder struct {
	Field     UserOrderField `json:"field"`
	Direction OrderDirection `json:"direction"`
}
