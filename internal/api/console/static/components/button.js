import { h } from "../dom.js";
import { messageOf } from "../wording.js";
import { toast } from "./toast.js";

/** Thrown to end an action that the user backed out of. It is not reported. */
export class Cancelled extends Error {}

/**
 * Runs an action unless the control's last one is still under way. Unlike
 * disabling it, this leaves the keyboard's focus where it is.
 * @param {HTMLElement} control
 * @param {() => unknown} action
 * @param {(error: unknown) => void} report
 */
export async function whileBusy(control, action, report) {
  if (control.hasAttribute("aria-busy")) {
    return;
  }
  control.setAttribute("aria-busy", "true");
  try {
    await action();
  } catch (error) {
    if (!(error instanceof Cancelled)) {
      report(error);
    }
  } finally {
    control.removeAttribute("aria-busy");
  }
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {string} [look] Any of primary, danger, quiet and small.
 */
export function button(label, action, look = "") {
  const element = h("button", { type: "button", class: `button ${look}` }, label);
  element.addEventListener("click", () => whileBusy(element, action, (error) => toast(messageOf(error), "bad")));
  return element;
}

/**
 * @param {string} label
 * @param {string} href
 */
export function linkButton(label, href, look = "") {
  return h("a", { href, class: `button ${look}` }, label);
}

/** @param {string} text */
export function copyButton(text) {
  // Browsers offer the clipboard only over HTTPS and on localhost.
  const element = button("Copy", async () => {
    await navigator.clipboard.writeText(text);
    element.textContent = "Copied";
  });
  return isSecureContext && element;
}
