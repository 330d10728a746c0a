/** Fires "refresh" when the page in view should be read again. */
export const pageEvents = new EventTarget();

export function refresh() {
  pageEvents.dispatchEvent(new Event("refresh"));
}

/**
 * The link to a page. Ids may hold any character.
 * @param {string[]} segments
 */
export function href(...segments) {
  return `#/${segments.map(encodeURIComponent).join("/")}`;
}

/** @param {string[]} segments */
export function go(...segments) {
  location.hash = href(...segments);
}

export function currentPlace() {
  const [path = "", ...query] = location.hash.replace(/^#\/?/, "").split("?");
  return { segments: path.split("/").map(decodeSegment), query: new URLSearchParams(query.join("?")) };
}

/** @param {string} segment */
function decodeSegment(segment) {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/**
 * Notes filters in the address, so that a reload or Back keeps them.
 * @param {Record<string, string>} values
 */
export function rememberQuery(values) {
  const query = new URLSearchParams(Object.entries(values).filter(([, value]) => value)).toString();
  history.replaceState(null, "", href(...currentPlace().segments) + (query && `?${query}`));
}
