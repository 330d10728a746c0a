/**
 * Makes an element. An attribute that is false, null or undefined is left out, and a
 * function listens for the event that its name gives after "on".
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null | undefined | ((event: Event) => void)>} [attributes]
 * @param {Content[]} content
 */
export function h(tag, attributes = {}, ...content) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice(2), value);
    } else if (value !== false && value !== null && value !== undefined) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  fill(element, content);
  return element;
}

/**
 * Replaces what an element holds.
 * @param {Element} element
 * @param {Content[]} content
 */
export function fill(element, ...content) {
  element.replaceChildren(...flatten(content));
}

/**
 * @param {Content} content
 * @returns {(Node | string)[]}
 */
function flatten(content) {
  if (Array.isArray(content)) {
    return content.flatMap(flatten);
  }
  if (content === false || content === null || content === undefined || content === "") {
    return [];
  }
  return [content instanceof Node ? content : String(content)];
}

/**
 * Puts the keyboard where new content starts.
 * @param {Element} container
 */
export function focusStart(container) {
  const start = container.querySelector("[autofocus]") ?? container.querySelector("h1");
  if (start instanceof HTMLElement) {
    start.focus({ preventScroll: true });
  }
}

let lastId = 0;

export function uniqueId() {
  return `e${++lastId}`;
}
