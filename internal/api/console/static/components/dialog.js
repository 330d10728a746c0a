import { fill, focusStart, h } from "../dom.js";
import { refresh } from "../navigation.js";
import { button } from "./button.js";
import { form } from "./form.js";
import { toast } from "./toast.js";

/**
 * Opens a modal dialog, whose content can be replaced step by step.
 * @param {string} title
 */
export function openDialog(title) {
  const body = h("div", { class: "stack" });
  const element = h("dialog", { "aria-label": title }, h("h2", {}, title), body);
  document.body.append(element);
  element.showModal();
  return {
    /** @type {Promise<void>} */
    closed: new Promise((resolve) => element.addEventListener("close", () => resolve(element.remove()))),
    close: () => element.close(),
    cancelButton: () => button("Cancel", () => element.close()),
    /** @param {Content[]} content */
    show(...content) {
      fill(body, content);
      /** @type {HTMLElement | null} */ (body.querySelector("input, select, button"))?.focus();
      focusStart(body);
    },
  };
}

/**
 * Asks in a dialog, acts, says that it is done, and then reads the page again.
 * @param {object} options
 * @param {string} options.title
 * @param {string} [options.lead]
 * @param {string} options.submit
 * @param {string} [options.look]
 * @param {(values: import("./form.js").Values) => Promise<unknown>} options.action
 * @param {string} [options.done]
 * @param {() => void} [options.next] What to do in place of reading the page again.
 * @param {Content[]} fields
 */
export function actionDialog({ title, lead, submit, look, action, done, next = refresh }, ...fields) {
  const dialog = openDialog(title);
  dialog.show(lead && h("p", { class: "muted" }, lead), form({
    submit,
    look,
    beside: dialog.cancelButton(),
    async onSubmit(values) {
      await action(values);
      dialog.close();
      if (done) {
        toast(done);
      }
      next();
    },
  }, fields));
}
