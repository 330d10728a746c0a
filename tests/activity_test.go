package tests

import (
	"net"
	"strings"
	"testing"
	"time"

	"github.com/maxmind/mmdbwriter"
	"github.com/maxmind/mmdbwriter/mmdbtype"

	"github.com/roster/roster/internal/testkit/rostertest"
)

const (
	recordActivity = `mutation($entries: [ActivityInput!]!) { recordActivity(entries: $entries) }`
	ownActivity    = `query($filter: ActivityFilter! = {}, $first: Int! = 50, $after: String) { me { loginCount activity(filter: $filter, first: $first, after: $after) {
	  totalCount pageInfo { endCursor } nodes { type action result target durationMs address userAgent secondFactor country city } } } }`
)

func writeCityFile(t *testing.T) string {
	t.Helper()
	tree, err := mmdbwriter.New(mmdbwriter.Options{DatabaseType: "GeoLite2-City", IncludeReservedNetworks: true})
	check(t, err)
	_, network, err := net.ParseCIDR("192.0.2.0/24")
	check(t, err)
	named := func(name mmdbtype.String) mmdbtype.Map { return mmdbtype.Map{"names": mmdbtype.Map{"en": name}} }
	check(t, tree.Insert(network, mmdbtype.Map{"country": named("Iceland"), "city": named("Reykjavík")}))
	var file strings.Builder
	_, err = tree.WriteTo(&file)
	check(t, err)
	return writeFile(t, "city.mmdb", file.String())
}

func TestActivityHasSignInsFailuresAndChanges(t *testing.T) {
	rostertest.Each(t, func(_ *testing.T, srv *server, admin *client) {
		ada := admin.NewUser("ada", "user")
		srv.Anonymous().From("192.0.2.9").With("User-Agent", "curl/8").TryLogin("ada", "wrong")
		ada.Update(ada.ID, vars{"alias": "countess"})
		entries := ada.Must(ownActivity).Want("me.loginCount", 1).At("me.activity.nodes")
		entries.Want("action", names{"user.update", "login_failure", "login_success"}).Want("type", names{"directory", "authentication", "authentication"}).
			Want("result", names{"success", "invalid_credentials", "success"}).Want("0.target", vars{"kind": "user", "id": ada.ID}).Want("2.country", nil)
		entries.At("1").Want("address", "192.0.2.9").Want("userAgent", "curl/8").Want("country", "Iceland").Want("city", "Reykjavík")
	}, behindProxy, "--geoip-file="+writeCityFile(t))
}

func TestReportedActivityIsFilteredPagedAndSummed(t *testing.T) {
	rostertest.Each(t, func(t *testing.T, srv *server, admin *client) {
		ada, head := admin.NewUser("ada", "user"), srv.DB.Query(t, "SELECT seq FROM change_head")
		entry := func(at, action, result string, host any) vars {
			return vars{"userId": ada.ID, "at": at, "type": "packages", "action": action, "result": result, "target": vars{"host_id": host}, "durationMs": 45}
		}
		admin.Must(recordActivity, vars{"entries": []vars{
			entry("2020-01-01T23:30:00Z", "install", "success", "a"),
			entry("2020-01-02T08:30:00+09:00", "install", "failure", "A"),
			entry("2020-01-02T00:00:00Z", "remove", "success", "a"),
			entry("2020-01-03T00:00:00Z", "install", "success", nil),
		}}).Want("recordActivity", 4)
		equal(t, "head", srv.DB.Query(t, "SELECT seq FROM change_head"), head)
		admin.Try(recordActivity, vars{"entries": []vars{
			{"userId": ada.ID, "type": "Authentication", "action": "login_success"},
			{"userId": "nobody", "type": "a", "action": "", "durationMs": -1, "at": srv.Now().Add(time.Hour)},
		}}).Invalid("entries[0].type", "entries[1].action", "entries[1].durationMs", "entries[1].at", "entries[1].userId")

		filter := vars{"type": "packages", "userId": admin.ID}
		page := ada.Must(ownActivity, vars{"filter": filter, "first": 3}).At("me.activity").Want("totalCount", 4).Want("nodes.result", names{"success", "success", "failure"})
		ada.Must(ownActivity, vars{"filter": filter, "after": page.Str("pageInfo.endCursor")}).Want("me.activity.nodes.target", []vars{{"host_id": "a"}})
		ada.Must(ownActivity, vars{"filter": vars{"action": "install", "result": "success", "at": vars{"until": "2020-01-03T00:00:00Z"}}}).Want("me.activity.totalCount", 1)

		summary := ada.Must(`{ me { activitySummary { total logins failedLogins actions { action count } distinctTargets(key: "host_id") days { date total } } } }`).At("me.activitySummary")
		summary.Want("total", 5).Want("logins", 1).Want("failedLogins", 0).Want("distinctTargets", 2).Want("days.total", []int{2, 1, 1, 1}).Want("days.0.date", "2020-01-01").
			Want("actions", []vars{{"action": "install", "count": 3}, {"action": "remove", "count": 1}})
		admin.Must(`{ activitySummary { logins } }`).Want("activitySummary.logins", 2)
	})
}
