import { request } from "../api/client.js";
import { server } from "../api/server.js";
import { me } from "../api/session.js";
import { createCredential, securityKeysWork } from "../api/webauthn.js";
import { fill, h } from "../dom.js";
import { backupCodes } from "./backup-codes.js";
import { button } from "./button.js";
import { withConfirmation } from "./confirmation.js";
import { codeField, field } from "./field.js";
import { form } from "./form.js";

/**
 * The steps by which the signed-in user adds a second factor.
 * @param {() => void} onDone
 * @param {Content} wayOut A button for leaving at the first step.
 */
export function enrollment(onDone, wayOut) {
  const userId = me().id;
  const element = h("div", { class: "stack" });
  const back = () => button("Back", chooseMethod);

  /** @param {Content[]} content */
  function step(...content) {
    fill(element, content);
    /** @type {HTMLElement | null} */ (element.querySelector("input, button"))?.focus();
  }

  /** @param {{method: FactorMethod, deviceName?: string, phoneNumber?: string}} input */
  async function begin(input) {
    const query = `mutation ($userId: ID!, $input: EnrollmentInput!, $currentPassword: String) {
      beginEnrollment(userId: $userId, input: $input, currentPassword: $currentPassword) { backupCodes setupKey qrCode securityKeyOptions } }`;
    return (await withConfirmation((currentPassword) => request(query, { userId, input, currentPassword }))).beginEnrollment;
  }

  /**
   * @param {Enrollment} begun
   * @param {{code: string} | {credential: unknown}} answer
   */
  async function finish(begun, answer) {
    await request("mutation ($userId: ID!, $answer: FactorAnswer!) { finishEnrollment(userId: $userId, answer: $answer) { backupCodesRemaining } }", { userId, answer });
    if (begun.backupCodes.length > 0) {
      step(backupCodes(begun.backupCodes, onDone));
    } else {
      onDone();
    }
  }

  /** @param {Enrollment} begun */
  function codeForm(begun) {
    return form({ submit: "Verify", beside: back(), onSubmit: (values) => finish(begun, { code: values.text("code") }) }, codeField());
  }

  async function enrollApp() {
    const begun = await begin({ method: "TOTP" });
    step(h("p", { class: "muted" }, "Scan this with your authenticator app, or type in the key. Then enter the code that the app shows."),
      h("div", { class: "qr" }, h("img", { src: begun.qrCode, alt: "QR code of the key below", width: 184, height: 184 }), h("code", {}, begun.setupKey)),
      codeForm(begun));
  }

  /** @param {import("./form.js").Values} values */
  async function enrollPhone(values) {
    const phoneNumber = values.text("phoneNumber");
    const begun = await begin({ method: "SMS", phoneNumber });
    step(h("p", { class: "muted" }, `Enter the code that was texted to ${phoneNumber}.`), codeForm(begun));
  }

  /** @param {import("./form.js").Values} values */
  async function enrollKey(values) {
    const begun = await begin({ method: "SECURITY_KEY", deviceName: values.text("deviceName") });
    await finish(begun, { credential: begun.securityKeyOptions && (await createCredential(begun.securityKeyOptions)) });
  }

  function chooseMethod() {
    const askForNumber = () => step(form({ submit: "Send a code", beside: back(), onSubmit: enrollPhone },
      field("Phone number", "phoneNumber", { type: "tel", required: true, autocomplete: "tel", hint: "With the country code, such as +1 415 555 0123." })));
    const askForName = () => step(form({ submit: "Register the key", beside: back(), onSubmit: enrollKey },
      field("Name", "deviceName", { placeholder: "Security key", hint: "To tell it from your other keys." })));
    step(
      choice("Authenticator app", "Codes from an app on your phone. Replaces an earlier app.", enrollApp),
      securityKeysWork() && choice("Security key or passkey", "A hardware key, or your device's screen lock.", askForName),
      server.signInMethods.sms && choice("Text message", "Codes sent to your phone. Replaces an earlier number.", askForNumber),
      h("div", { class: "actions" }, wayOut));
  }

  chooseMethod();
  return element;
}

/**
 * @param {string} title
 * @param {string} detail
 * @param {() => unknown} action
 */
function choice(title, detail, action) {
  const element = button(title, action, "choice");
  element.append(h("small", {}, detail));
  return element;
}
