package models

import (
	"fmt"
	"time"
)

// The activity that Roster records itself. Applications cannot report these types.
const (
	ActivityAuthentication = "authentication"
	ActivityDirectory      = "directory"

	ActivityLoginSuccess = "login_success"
	ActivityLoginFailure = "login_failure"
	ResultSuccess        = "success"
)

const (
	maxActivityWordLength = 64
	maxTargetBytes        = 4 << 10
	// An application's clock may run this far ahead of Roster's.
	maxClockSkew = 5 * time.Minute
)

// Activity is something that a user did or tried.
type Activity struct {
	ID           string    `json:"id"`
	UserID       string    `json:"userId"`
	At           time.Time `json:"at"`
	Type         string    `json:"type"`
	Action       string    `json:"action"`
	Target       Object    `json:"target,omitempty"`
	Result       *string   `json:"result,omitempty"`
	DurationMs   *int      `json:"durationMs,omitempty"`
	Address      *string   `json:"address,omitempty"`
	UserAgent    *string   `json:"userAgent,omitempty"`
	SecondFactor *string   `json:"secondFactor,omitempty"`
	Country      *string   `json:"country,omitempty"`
	City         *string   `json:"city,omitempty"`
}

// NewActivity starts an entry for something that a client is doing now.
func NewActivity(client Client, userID string, now time.Time, kind, action, result string) *Activity {
	return &Activity{
		ID: NewID(), UserID: userID, At: now, Type: kind, Action: action, Result: &result,
		Address: NilIfEmpty(client.Address), UserAgent: NilIfEmpty(client.UserAgent),
	}
}

// ActivityInput is an entry as an application reports it.
type ActivityInput struct {
	UserID     string
	At         *time.Time
	Type       string
	Action     string
	Target     Object
	Result     *string
	DurationMs *int
}

// Activity checks the entry, the index-th of its batch, and builds it.
func (in *ActivityInput) Activity(problems *Violations, index int, now time.Time) *Activity {
	field := func(name string) string { return fmt.Sprintf("entries[%d].%s", index, name) }
	problems.CheckName(field("type"), in.Type, maxActivityWordLength)
	if key := nameKeyWithin(in.Type, maxActivityWordLength); key == ActivityAuthentication || key == ActivityDirectory {
		problems.Add(field("type"), "reserved", "is one that only Roster records")
	}
	problems.CheckName(field("action"), in.Action, maxActivityWordLength)
	problems.CheckLine(field("result"), Text(in.Result), maxActivityWordLength)
	problems.CheckObject(field("target"), in.Target, maxTargetBytes)
	if in.DurationMs != nil && *in.DurationMs < 0 {
		problems.Add(field("durationMs"), "range", "must not be negative")
	}
	at := now
	if in.At != nil {
		at = *in.At
	}
	if at.Sub(now) > maxClockSkew {
		problems.Add(field("at"), "range", "must not be in the future")
	}
	return &Activity{ID: NewID(), UserID: in.UserID, At: at, Type: in.Type, Action: in.Action, Target: in.Target, Result: in.Result, DurationMs: in.DurationMs}
}

// ActivityFilter narrows activity. All that is set must match.
type ActivityFilter struct {
	UserID *string    `json:"userId,omitempty"`
	Type   *string    `json:"type,omitempty"`
	Action *string    `json:"action,omitempty"`
	Result *string    `json:"result,omitempty"`
	At     *TimeRange `json:"at,omitempty"`
}

// ActivitySummary counts the entries that match a filter.
type ActivitySummary struct {
	Filter ActivityFilter
	ActivityCounts
	// Actions leaves out authentication, and has the most common first.
	Actions []*ActionCount
}

// ActivityCounts splits a number of entries.
type ActivityCounts struct {
	Total, Logins, FailedLogins int
}

// Add counts n entries of one type and action.
func (c *ActivityCounts) Add(kind, action string, n int) {
	c.Total += n
	if kind == ActivityAuthentication && action == ActivityLoginSuccess {
		c.Logins += n
	}
	if kind == ActivityAuthentication && action == ActivityLoginFailure {
		c.FailedLogins += n
	}
}

// ActionCount is how often one action occurred.
type ActionCount struct {
	Action string
	Count  int
}

// ActivityDay is the counts of one day in UTC.
type ActivityDay struct {
	Date string
	ActivityCounts
}
