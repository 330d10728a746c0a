package tests

import (
	"testing"
	"time"

	"github.com/roster/roster/internal/testkit/rostertest"
	"github.com/roster/roster/models"
)

func TestSysManageActivityIsFilteredPagedAndSummed(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		id := admin.Create(vars{"username": "ada", "password": goodPassword}).Str("id")
		srv.Anonymous().TryLogin("ada", "wrong")
		srv.Anonymous().From("192.0.2.9").With("User-Agent", "curl/8").TryLogin("ada", goodPassword).Data()
		entry := func(at any, action, result, host string) vars {
			return vars{"userId": id, "at": at, "type": "package_management", "action": action, "result": result, "target": vars{"host_id": host}, "durationMs": 45}
		}
		yesterday := srv.Now().Add(-24 * time.Hour)
		admin.Must(recordActivity, vars{"entries": []vars{
			entry("2020-01-01T23:59:59.5Z", "a", "success", "old"), entry("2020-01-02T00:00:00Z", "b", "success", "old"), entry("2020-01-02T12:00:00Z", "c", "success", "old"),
			entry(yesterday, "package_install", "success", "h1"), entry(yesterday, "package_install", "success", "h1"), entry(yesterday, "package_install", "failure", "h2"),
		}})

		path := sysmanageUsers + "/" + id
		admin.Get(path).Is(200).Want("activity_summary.last_30_days", vars{"logins": 1, "actions_performed": 3, "hosts_managed": 2, "packages_installed": 2})
		admin.UserWith("reader", models.PermUserView).Get(path).Is(200).Want("activity_summary", nil)

		all := admin.Get(path+"/activity").Is(200).Want("pagination", vars{"current_page": 1, "total_pages": 1, "total_entries": 8, "per_page": 100}).
			Want("summary", vars{"total_logins": 1, "total_actions": 8, "most_common_actions": names{"package_install", "a", "b"}})
		all.At("activity_log.0").Want("action_type", "authentication").Want("action", "login_success").Want("ip_address", "192.0.2.9").Want("user_agent", "curl/8").
			Want("location", vars{"country": "Iceland", "city": "Reykjavík"}).Want("mfa_used", false).Absent("target")
		all.Want("activity_log.7", vars{
			"id": all.Str("activity_log.7.id"), "timestamp": "2020-01-01T23:59:59Z", "action_type": "package_management", "action": "a",
			"target": vars{"host_id": "old"}, "result": "success", "duration_ms": 45,
		})

		for query, want := range map[string]names{
			"end_date=2020-01-01":                                               {"a"},
			"end_date=2020-01-01T23:59:59Z":                                     {"a"},
			"end_date=2020-01-01T23:59:59.4Z":                                   {},
			"start_date=2020-01-02&end_date=2020-01-02":                         {"c", "b"},
			"start_date=2020-01-02T00:00:00.000001&end_date=2020-01-02+12:00":   {"c"},
			"start_date=2020-01-02T09:00:00+09:00&end_date=2020-01-02T06:00-05": {"b"},
			"start_date=0001-01-01&end_date=9999-12-31&limit=3&page=3":          {"b", "a"},
			"action_type=authentication":                                        {"login_success", "login_failure"},
			"action_type=%ff%00":                                                {},
		} {
			srv.Run(query, func(*testing.T) {
				admin.Get(path+"/activity?"+query).Is(200).Want("activity_log.action", want)
			})
		}
		admin.Get(path+"/activity?end_date=2020-01-01").Want("summary", vars{"total_logins": 0, "total_actions": 1, "most_common_actions": names{"a"}})
	}, behindProxy, "--geoip-file="+writeCityFile(t))
}
