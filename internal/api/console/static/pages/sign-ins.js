import { pageFields, request } from "../api/client.js";
import { can } from "../api/session.js";
import { activityFields, activityTable } from "../components/activity-table.js";
import { card } from "../components/card.js";
import { emptyState } from "../components/empty-state.js";
import { select } from "../components/field.js";
import { pageHeader } from "../components/page-header.js";
import { pagedList } from "../components/paged-list.js";
import { signInChart } from "../components/sign-in-chart.js";
import { stats } from "../components/stats.js";
import { h } from "../dom.js";
import { href } from "../navigation.js";

const spans = [7, 30, 90];
const summaryQuery = "query ($filter: ActivityFilter!) { activitySummary(filter: $filter) { logins failedLogins days { date logins failedLogins } } }";
const attemptsQuery = `query ($filter: ActivityFilter!, $first: Int!, $after: String, $named: Boolean!) {
  activity(filter: $filter, first: $first, after: $after) { ${pageFields} nodes { ${activityFields} user @include(if: $named) { id username } } } }`;

/** @param {Visit} visit */
export async function signInsPage({ query }) {
  const span = spans.find((days) => String(days) === query.get("days")) ?? 30;
  const dates = Array.from({ length: span }, (_, index) => new Date(Date.now() - (span - 1 - index) * 86_400_000).toISOString().slice(0, 10));
  const filter = { type: "authentication", at: { from: `${dates[0]}T00:00:00Z` } };
  const outcome = select("outcome", [["", "All attempts"], ["login_success", "Sign-ins"], ["login_failure", "Failures"]], "", "Outcome");

  const [{ activitySummary: { logins, failedLogins, days } }, list] = await Promise.all([
    request(summaryQuery, { filter }),
    pagedList({
      read: async (page) => (await request(attemptsQuery, { filter: { ...filter, action: outcome.value || null }, named: can("user.view"), ...page })).activity,
      show: (entries) => activityTable(entries, { withUser: true }),
      empty: () => emptyState("No attempts", "Nothing of this kind happened in these days."),
    }),
  ]);
  outcome.addEventListener("change", list.restart);

  const spanLinks = spans.map((each) => h("a", { href: `${href("sign-ins")}?days=${each}`, "aria-current": each === span && "page" }, `${each} days`));
  return [
    pageHeader("Sign-ins", { lead: "Who got in, and who tried.", actions: h("nav", { class: "segments", "aria-label": "Span" }, spanLinks) }),
    stats({ "Sign-ins": logins, Failures: failedLogins, "Failure rate": `${Math.round((100 * failedLogins) / (logins + failedLogins || 1))}%` }),
    card({ title: "By day", lead: "Days are in UTC." }, signInChart(dates.map((date) => days.find((day) => day.date === date) ?? { date, logins: 0, failedLogins: 0 }))),
    card({ title: "Latest attempts", actions: outcome }, list.element),
  ];
}
