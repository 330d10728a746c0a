import { ApiError, hasReason } from "../api/transport.js";
import { fill, h } from "../dom.js";
import { refresh } from "../navigation.js";
import { messageOf } from "../wording.js";
import { button, whileBusy } from "./button.js";
import { notice } from "./notice.js";

/** What a form held when it was submitted. */
export class Values extends FormData {
  /** @param {string} name */
  text(name) {
    return String(this.get(name) ?? "");
  }

  /** @param {string} name */
  list(name) {
    return this.getAll(name).map(String);
  }
}

/**
 * An error to show beside one field.
 * @param {string} field
 * @param {string} message
 */
export function fieldError(field, message) {
  return new ApiError({ message, extensions: { violations: [{ field, message }] } });
}

/**
 * A form that shows each error beside its field.
 * @param {{submit: string, look?: string, beside?: Content, onSubmit: (values: Values) => unknown}} options
 * @param {Content[]} fields
 */
export function form({ submit, look = "primary", beside, onSubmit }, ...fields) {
  const general = h("div", { class: "form-error" });
  const submitButton = h("button", { class: `button ${look}` }, submit);
  const element = h("form", { class: "stack", novalidate: true }, fields, general, h("div", { class: "actions" }, submitButton, beside));

  function attempt() {
    general.replaceChildren();
    element.querySelectorAll(".field").forEach(clearError);
    const violations = [...element.querySelectorAll("input")]
      .filter((input) => input.validity.valueMissing)
      .map(({ name }) => ({ field: name, message: `${name} is required.` }));
    if (violations.length > 0) {
      throw new ApiError({ message: "", extensions: { violations } });
    }
    return onSubmit(new Values(element));
  }

  /** @param {unknown} error */
  function report(error) {
    if (hasReason(error, "STALE_VERSION")) {
      fill(general, notice("bad", "Someone else changed this in the meantime, so nothing was saved. ", button("Load the latest", reloadBehind, "small")));
      return;
    }
    const violations = error instanceof ApiError ? error.violations : [];
    const rest = violations.length > 0 ? violations.filter((violation) => !showBeside(element, violation)).map(({ message }) => message) : [messageOf(error)];
    fill(general, rest.length > 0 && notice("bad", rest.join(" ")));
    /** @type {HTMLElement | null} */ (element.querySelector("[aria-invalid]"))?.focus();
  }

  function reloadBehind() {
    element.closest("dialog")?.close();
    refresh();
  }

  element.addEventListener("submit", (event) => {
    event.preventDefault();
    void whileBusy(submitButton, attempt, report);
  });
  element.addEventListener("input", ({ target }) => clearError(/** @type {Element} */ (target).closest(".field")));
  return element;
}

/** @param {Element | null} field */
function clearError(field) {
  field?.querySelector(".field-error")?.replaceChildren();
  field?.querySelector("[aria-invalid]")?.removeAttribute("aria-invalid");
}

/**
 * Reports whether the form has the field that the violation blames.
 * @param {HTMLFormElement} element
 * @param {Violation} violation
 */
function showBeside(element, { field, message }) {
  const blamed = element.querySelector(`[data-field="${CSS.escape(field.split(".").at(-1) ?? "")}"]`);
  if (!blamed) {
    return false;
  }
  // The API's messages start with its own name for the field.
  const text = message.startsWith(`${field} `) ? blamed.getAttribute("data-label") + message.slice(field.length) : message;
  blamed.querySelector(".field-error")?.append(`${text} `);
  blamed.querySelector("input, select")?.setAttribute("aria-invalid", "true");
  return true;
}
