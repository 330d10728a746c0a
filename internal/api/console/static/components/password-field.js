import { request } from "../api/client.js";
import { server } from "../api/server.js";
import { debounce } from "../debounce.js";
import { h } from "../dom.js";
import { button } from "./button.js";
import { labelled } from "./field.js";

const ratings = ["Very weak", "Weak", "Fair", "Strong", "Very strong"];

/**
 * A field for a new password, rated as it is typed.
 * @param {string} label
 * @param {string} name
 */
export function passwordField(label, name, { required = true, autofocus = false } = {}) {
  const { minLength, require } = server.passwordPolicy;
  const kinds = new Intl.ListFormat("en").format(require.map((kind) => kind.replaceAll("_", " ")));
  const rules = `At least ${minLength} characters${kinds && `, with ${kinds}`}.`;
  const input = h("input", { type: "password", name, required, autofocus, autocomplete: "new-password" });
  const meter = h("div", { class: "strength" }, h("span"));
  const verdict = h("span", { "aria-live": "polite" }, rules);

  input.addEventListener("input", debounce(async () => {
    const password = input.value;
    const query = "query ($password: String!) { passwordStrength(password: $password) { score problems } }";
    // The rating is only advice, so its failure is not worth a message.
    const strength = password ? (await request(query, { password }).catch(() => null))?.passwordStrength : null;
    if (password === input.value) {
      meter.dataset.score = String(strength?.score ?? "");
      verdict.textContent = strength ? [`${ratings[strength.score]}.`, ...strength.problems.map((problem) => problem.replace(/^password /, "It "))].join(" ") : rules;
    }
  }, 300));

  const reveal = button("Show", () => {
    input.type = input.type === "password" ? "text" : "password";
    reveal.textContent = input.type === "password" ? "Show" : "Hide";
  }, "quiet small reveal");
  const element = labelled(label, input, [meter, verdict]);
  input.after(reveal);
  return element;
}
