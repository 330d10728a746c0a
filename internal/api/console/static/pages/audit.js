import { pageFields, request } from "../api/client.js";
import { can } from "../api/session.js";
import { button } from "../components/button.js";
import { card } from "../components/card.js";
import { openDialog } from "../components/dialog.js";
import { emptyState } from "../components/empty-state.js";
import { select } from "../components/field.js";
import { filterBar } from "../components/filter-bar.js";
import { pageHeader } from "../components/page-header.js";
import { pagedList } from "../components/paged-list.js";
import { mention } from "../components/person.js";
import { table } from "../components/table.js";
import { exactTime } from "../components/time.js";
import { h } from "../dom.js";
import { inWords } from "../wording.js";

const auditQuery = `query ($filter: AuditFilter!, $first: Int!, $after: String, $named: Boolean!) { auditLog(filter: $filter, first: $first, after: $after) {
  ${pageFields} nodes { number at action actorId address targetKind targetId details hash
    actor @include(if: $named) { id username } targetUser @include(if: $named) { id username } } } }`;

/** @param {Visit} visit */
export async function auditPage(visit) {
  const filters = filterBar(visit, [
    h("input", { type: "search", name: "action", placeholder: "Exact action, such as user.update", "aria-label": "Action", autocomplete: "off", autocapitalize: "none" }),
    select("kind", [["", "Any target"], ["user", "Users"], ["role", "Roles"], ["group", "Groups"], ["permission", "Permissions"]], "", "Target"),
    select("days", [["", "Any time"], ["1", "Last 24 hours"], ["7", "Last 7 days"], ["30", "Last 30 days"]], "", "Time"),
  ], () => list.restart());

  /** @type {Awaited<ReturnType<typeof pagedList<AuditEntry>>>} */
  const list = await pagedList({
    async read(page) {
      const { action, kind, days } = filters.values();
      const filter = { action: action || null, targetKind: kind || null, at: days ? { from: new Date(Date.now() - Number(days) * 86_400_000) } : null };
      return (await request(auditQuery, { filter, named: can("user.view"), ...page })).auditLog;
    },
    show: (entries) => table(entries, {
      Action: (entry) => [h("code", {}, entry.action), h("small", {}, entry.details?.fields?.map(inWords).join(", "))],
      Target: targetOf,
      By: (entry) => [mention(entry.actorId, entry.actor), h("small", {}, entry.address)],
      When: (entry) => exactTime(entry.at),
      Actions: (entry) => button("Details", () => showDetails(entry), "small"),
    }),
    empty: () => emptyState("No entries match", "An action must be spelled in full.", button("Clear the filters", filters.clear)),
  });
  return [pageHeader("Audit log", { lead: "Every change, newest first, in a tamper-evident chain." }), card({}, filters.element, list.element)];
}

/** @param {AuditEntry} entry */
function targetOf({ targetKind, targetId, targetUser, details }) {
  if (targetKind === "user") {
    return mention(targetId, targetUser);
  }
  return [h("span", { class: "muted" }, inWords(targetKind)), " ", (details?.role ?? details?.group ?? details?.permission)?.name];
}

/** @param {AuditEntry} entry */
function showDetails({ number, action, actorId, targetId, details, hash }) {
  const dialog = openDialog(`Entry ${number}`);
  dialog.show(h("pre", { class: "secret" }, JSON.stringify({ action, actorId, targetId, details, hash }, null, 2)), h("div", { class: "actions" }, button("Close", dialog.close)));
}
