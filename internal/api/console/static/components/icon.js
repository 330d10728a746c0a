const svgNamespace = "http://www.w3.org/2000/svg";

/** @type {Record<string, string>} Strokes on a grid of 20. */
const drawings = {
  users: "M8 9a3 3 0 1 0 0-6 3 3 0 0 0 0 6M2 17c0-3 2.5-5 6-5s6 2 6 5M13.5 3.5a3 3 0 0 1 0 5M16 12.7c1.3.9 2 2.3 2 4.3",
  "new-user": "M10 4v12M4 10h12",
  groups: "M3 3h5.5v5.5H3zM11.5 3H17v5.5h-5.5zM3 11.5h5.5V17H3zM11.5 11.5H17V17h-5.5z",
  roles: "M10 2l6.5 2.5V10c0 4-3 6.5-6.5 8-3.5-1.5-6.5-4-6.5-8V4.5zM7.5 10l2 2 3.2-4",
  "sign-ins": "M3 3v14h14M7 13.5V10M11 13.5V5.5M15 13.5V8",
  audit: "M4.5 2.5h11v15h-11zM7.5 6.5h5M7.5 10h5M7.5 13.5h3",
  import: "M10 13V3M6 7l4-4 4 4M3 13v4h14v-4",
  account: "M10 10a3.5 3.5 0 1 0 0-7 3.5 3.5 0 0 0 0 7M3.5 17.5c.5-3 3-4.5 6.5-4.5s6 1.5 6.5 4.5",
  check: "M4.5 10.5l3.5 3.5 7.5-8",
};

/** @param {string} name */
export function icon(name) {
  const picture = document.createElementNS(svgNamespace, "svg");
  picture.setAttribute("viewBox", "0 0 20 20");
  picture.setAttribute("class", "icon");
  picture.setAttribute("aria-hidden", "true");
  picture.appendChild(document.createElementNS(svgNamespace, "path")).setAttribute("d", drawings[name] ?? "");
  return picture;
}
