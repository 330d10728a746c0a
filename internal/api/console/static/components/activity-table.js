import { h } from "../dom.js";
import { actionInWords, deviceName, inWords } from "../wording.js";
import { badge } from "./badge.js";
import { mention } from "./person.js";
import { table } from "./table.js";
import { exactTime } from "./time.js";

export const activityFields = "at type action result address userAgent city country userId";

/**
 * @param {Activity[]} entries
 * @param {{withUser: boolean}} options
 */
export function activityTable(entries, { withUser }) {
  return table(entries, {
    When: (entry) => exactTime(entry.at),
    User: withUser && ((entry) => (entry.user === null ? h("span", { class: "muted" }, "Unknown") : mention(entry.userId, entry.user))),
    Event: eventOf,
    From: (entry) => [entry.address, h("small", {}, [entry.city, entry.country].filter(Boolean).join(", "))],
    Device: (entry) => entry.userAgent && deviceName(entry.userAgent),
  });
}

/** @param {Activity} entry */
function eventOf({ type, action, result }) {
  if (type !== "authentication") {
    return type === "directory" ? actionInWords(action) : inWords(action);
  }
  if (action === "login_failure") {
    return [badge("Failed", "bad"), " ", h("span", { class: "muted" }, inWords(result ?? ""))];
  }
  return badge("Signed in", "good");
}
