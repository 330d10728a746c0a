import { pageFields, request } from "../api/client.js";
import { can } from "../api/session.js";
import { h } from "../dom.js";
import { inWords } from "../wording.js";
import { badge } from "./badge.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { actionDialog } from "./dialog.js";
import { emptyState } from "./empty-state.js";
import { pagedList } from "./paged-list.js";
import { mention } from "./person.js";
import { exactTime } from "./time.js";
import { toast } from "./toast.js";

const historyQuery = `query ($id: ID!, $first: Int!, $after: String) { user(id: $id) { history(first: $first, after: $after) {
  ${pageFields} nodes { version at actorId actor { id username } comment changes { field before after } } } } }`;

/** @param {User} user */
export async function historyCard(user) {
  const list = await pagedList({
    read: async (page) => (await request(historyQuery, { id: user.id, ...page })).user.history,
    show: (versions) => h("ol", { class: "history" }, versions.map((version) => entry(user, version))),
    empty: () => emptyState("No versions", "Each change to this user will show here."),
  });
  return card({}, list.element);
}

/**
 * @param {User} user
 * @param {UserVersion} version
 */
function entry(user, { version, at, actorId, actor, comment, changes }) {
  const current = version === user.version;
  const rows = changes.map(({ field, before, after }) => {
    const [was, is] = [shown(field, before), shown(field, after)];
    return (was || is) && [h("dt", {}, inWords(field)), h("dd", {}, was && h("del", {}, was), was && is && " → ", is && h("ins", {}, is))];
  });
  return h("li", {},
    h("header", {},
      h("div", {}, h("strong", {}, `Version ${version} `), current && badge("Current", "info"), h("small", {}, exactTime(at), " · ", mention(actorId, actor))),
      !current && can("user.update") && button("Restore", () => restore(user, version), "small")),
    comment && h("blockquote", {}, comment),
    h("dl", { class: "diff" }, rows));
}

/**
 * @param {string} field
 * @param {unknown} value
 * @returns {Content} Empty for a value that is not set.
 */
function shown(field, value) {
  if (typeof value === "boolean") {
    return value ? "Yes" : "No";
  }
  if (typeof value === "string") {
    return field.endsWith("At") ? exactTime(value) : value;
  }
  if (Array.isArray(value)) {
    return value.join(", ");
  }
  return value && Object.keys(value).length > 0 ? JSON.stringify(value) : "";
}

/**
 * @param {User} user
 * @param {number} version
 */
function restore(user, version) {
  actionDialog({
    title: `Restore version ${version}?`,
    lead: "Names, email, status, role, groups and grants go back to what they were, as a new version. The password stays as it is.",
    submit: "Restore version",
    async action() {
      const { skipped } = (await request(`mutation ($id: ID!, $version: Int!, $current: Int) {
        restoreUserVersion(id: $id, version: $version, expectedVersion: $current) { skipped } }`, { id: user.id, version, current: user.version })).restoreUserVersion;
      toast(skipped.length > 0 ? `Restored, without what no longer exists: ${skipped.join(", ")}.` : `Version ${version} is restored.`);
    },
  });
}
