import { h } from "../dom.js";

const exact = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const dateOnly = new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
const relative = new Intl.RelativeTimeFormat("en");

/** @param {string} timestamp */
export function exactTime(timestamp) {
  return h("time", { datetime: timestamp }, exact.format(new Date(timestamp)));
}

/**
 * A time as its distance from now, or as a date once it is a month away.
 * @param {string | null} timestamp
 */
export function when(timestamp) {
  if (!timestamp) {
    return h("span", { class: "muted" }, "Never");
  }
  const date = new Date(timestamp);
  return h("time", { datetime: timestamp, title: exact.format(date) }, distance(date));
}

/** @param {Date} date */
function distance(date) {
  const minutes = (date.getTime() - Date.now()) / 60_000;
  const size = Math.abs(minutes);
  // The server's clock may be a little ahead of this one.
  if (minutes > -1 && minutes < 3) {
    return "Just now";
  }
  if (size < 60) {
    return relative.format(Math.trunc(minutes), "minute");
  }
  if (size < 24 * 60) {
    return relative.format(Math.trunc(minutes / 60), "hour");
  }
  return size < 31 * 24 * 60 ? relative.format(Math.round(minutes / (24 * 60)), "day") : dateOnly.format(date);
}
