import { debounce } from "../debounce.js";
import { h } from "../dom.js";
import { rememberQuery } from "../navigation.js";

/**
 * Controls that narrow a list, and whose values are kept in the address.
 * @param {Visit} visit
 * @param {(HTMLInputElement | HTMLSelectElement)[]} controls
 * @param {() => unknown} onChange
 */
export function filterBar({ query, signal }, controls, onChange) {
  for (const control of controls) {
    control.value = query.get(control.name) ?? "";
  }
  const values = () => Object.fromEntries(controls.map((control) => [control.name, control.value.trim()]));
  const apply = () => {
    if (!signal.aborted) {
      rememberQuery(values());
      onChange();
    }
  };
  return {
    element: h("div", { class: "filters", role: "search", oninput: debounce(apply) }, controls),
    values,
    clear() {
      controls.forEach((control) => (control.value = ""));
      controls[0]?.focus();
      apply();
    },
  };
}
