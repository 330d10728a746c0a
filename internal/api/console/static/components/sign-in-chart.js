import { h } from "../dom.js";
import { counted } from "../wording.js";

const dayName = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", timeZone: "UTC" });

/**
 * Stacked bars, one a day. Each bar also reads as text.
 * @param {ActivityDay[]} days Without gaps.
 */
export function signInChart(days) {
  const top = axisTop(Math.max(...days.map((day) => day.logins + day.failedLogins)));
  const nameOf = (/** @type {ActivityDay | undefined} */ day) => day && dayName.format(new Date(day.date));

  /**
   * @param {string} kind
   * @param {number} count
   */
  function segment(kind, count) {
    const element = h("span", { class: kind });
    element.style.height = `${(100 * count) / top}%`;
    return count > 0 && element;
  }

  const bars = days.map((day) => {
    const summary = `${nameOf(day)}: ${counted(day.logins, "sign-in")}, ${counted(day.failedLogins, "failure")}`;
    return h("li", { title: summary }, h("span", { class: "unseen" }, summary), segment("failures", day.failedLogins), segment("successes", day.logins));
  });
  return h("figure", { class: "chart" },
    h("div", { class: "chart-scale", "aria-hidden": "true" }, [top, top / 2, 0].map((value) => h("span", {}, value.toLocaleString()))),
    h("ol", { class: "chart-bars" }, bars),
    h("div", { class: "chart-days", "aria-hidden": "true" }, [days[0], days[days.length >> 1], days.at(-1)].map((day) => h("span", {}, nameOf(day)))),
    h("figcaption", {}, h("span", {}, h("i", { class: "successes" }), "Sign-ins"), h("span", {}, h("i", { class: "failures" }), "Failures")));
}

/**
 * A round number that is no less than the highest value, and whose half is whole.
 * @param {number} highest
 */
function axisTop(highest) {
  const step = 2 * 10 ** Math.max(0, Math.floor(Math.log10(highest / 2)));
  return Math.max(step, Math.ceil(highest / step) * step);
}
