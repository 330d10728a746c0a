import { h, uniqueId } from "../dom.js";

/**
 * A labelled control, with room for its error.
 * @param {string} label
 * @param {HTMLElement} control
 * @param {Content} [hint]
 */
export function labelled(label, control, hint) {
  const id = (control.id = uniqueId());
  control.setAttribute("aria-describedby", `${id}-error ${id}-hint`);
  return h("div", { class: "field", "data-field": control.getAttribute("name"), "data-label": label },
    h("label", { for: id }, label),
    control,
    h("p", { class: "field-error", id: `${id}-error` }),
    h("div", { class: "hint", id: `${id}-hint` }, hint));
}

/**
 * @param {string} label
 * @param {string} name As the API names it in a violation.
 * @param {{hint?: string} & Record<string, string | number | boolean | null>} [attributes]
 */
export function field(label, name, { hint, ...attributes } = {}) {
  return labelled(label, h("input", { name, autocomplete: "off", autocapitalize: "none", spellcheck: "false", ...attributes }), hint);
}

export function codeField(label = "Code") {
  return field(label, "code", { required: true, autofocus: true, inputmode: "numeric", autocomplete: "one-time-code", class: "code" });
}

/**
 * @param {string} name
 * @param {[value: string, text: string][]} options
 * @param {string | null} [chosen]
 * @param {string} [label] For one without a visible label.
 */
export function select(name, options, chosen, label) {
  return h("select", { name, "aria-label": label }, options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {{checked?: boolean, value?: string, hint?: string}} [options]
 */
export function checkbox(label, name, { checked, value, hint } = {}) {
  return h("label", { class: "check" }, h("input", { type: "checkbox", name, checked, value }), h("span", {}, label, hint && h("small", {}, hint)));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {[value: string, text: string][]} options
 * @param {string[]} chosen
 */
export function checklist(label, name, options, chosen) {
  return h("fieldset", { class: "field", "data-field": name, "data-label": label },
    h("legend", {}, label),
    h("div", { class: "checklist" }, options.map(([value, text]) => checkbox(text, name, { value, checked: chosen.includes(value) }))),
    h("p", { class: "field-error" }));
}

/** @param {Content[]} fields */
export function fieldRow(...fields) {
  return h("div", { class: "field-row" }, fields);
}
