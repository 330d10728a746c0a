package sysmanage

import (
	"time"

	"github.com/roster/roster/internal/api/rest"
	"github.com/roster/roster/internal/api/rest/ops"
	"github.com/roster/roster/models"
)

const (
	entriesPerPage     = 100
	commonActionsShown = 3
	recentDays         = 30
)

type activityEntry struct {
	ID         string         `json:"id"`
	Timestamp  string         `json:"timestamp"`
	ActionType string         `json:"action_type"`
	Action     string         `json:"action"`
	IPAddress  *string        `json:"ip_address,omitempty"`
	UserAgent  *string        `json:"user_agent,omitempty"`
	Location   fields         `json:"location,omitempty"`
	MFAUsed    *bool          `json:"mfa_used,omitempty"`
	Target     *models.Object `json:"target,omitempty"`
	Result     *string        `json:"result,omitempty"`
	DurationMs *int           `json:"duration_ms,omitempty"`
}

func showActivity(a *ops.SysManageActivity) activityEntry {
	entry := activityEntry{
		ID: a.Id, Timestamp: stamp(a.At), ActionType: a.Type, Action: a.Action,
		IPAddress: a.Address, UserAgent: a.UserAgent, Target: a.Target, Result: a.Result, DurationMs: a.DurationMs,
	}
	if a.Country != nil || a.City != nil {
		entry.Location = fields{"country": a.Country, "city": a.City}
	}
	if a.Type == models.ActivityAuthentication {
		entry.MFAUsed = new(a.SecondFactor != nil)
	}
	return entry
}

func listActivity(r *rest.Request) (rest.Reply, error) {
	q := query{r.Parameters()}
	page := q.page(entriesPerPage)
	filter := models.ActivityFilter{Type: q.Text("action_type"), At: q.period("start_date", "end_date")}
	if err := q.Err(); err != nil {
		return rest.Reply{}, err
	}
	id := pathID(r)
	result, err := ops.SysManageListActivity(r.API, id, page.size, page.offset(), filter)
	if err != nil {
		return rest.Reply{}, err
	}
	entries := rest.ShowAll(result.User.Activity.Nodes, showActivity)
	summary := result.User.ActivitySummary
	common := []string{}
	for _, counted := range summary.Actions[:min(len(summary.Actions), commonActionsShown)] {
		common = append(common, counted.Action)
	}
	return rest.OK(fields{
		"user_id": id, "activity_log": entries, "pagination": page.describe("total_entries", summary.Total),
		"summary": fields{"total_logins": summary.Logins, "total_actions": summary.Total, "most_common_actions": common},
	})
}

// summarizeRecentActivity is nil for a caller who may see the user but not their activity.
func summarizeRecentActivity(r *rest.Request, id string) (fields, error) {
	result, err := ops.SysManageRecentActivity(r.API, id, time.Now().UTC().AddDate(0, 0, -recentDays))
	switch {
	case err != nil && models.Shown(err).Permission == models.PermAuditView:
		return nil, nil
	case err != nil:
		return nil, err
	}
	all := result.User.All
	return fields{"last_30_days": fields{
		"logins": all.Logins, "actions_performed": all.Total - all.Logins - all.FailedLogins,
		"hosts_managed": all.Hosts, "packages_installed": result.User.Installs.Total,
	}}, nil
}
