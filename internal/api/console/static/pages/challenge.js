import { request } from "../api/client.js";
import { server } from "../api/server.js";
import { adopt, signInFields } from "../api/session.js";
import { hasReason } from "../api/transport.js";
import { securityKeysWork, signChallenge } from "../api/webauthn.js";
import { button } from "../components/button.js";
import { codeField } from "../components/field.js";
import { fieldError, form } from "../components/form.js";
import { gate } from "../components/gate.js";
import { fill, focusStart, h } from "../dom.js";

/** @type {[FactorMethod, string][]} The strongest comes first. */
const offers = [
  ["SECURITY_KEY", "Use a security key"],
  ["TOTP", "Use your authenticator app"],
  ["SMS", "Get a text message"],
  ["BACKUP_CODE", "Use a backup code"],
];

/**
 * The second step of a sign-in.
 * @param {Challenge} challenge
 * @param {(problem?: string) => void} startOver
 */
export function challengePage(challenge, startOver) {
  const { token } = challenge;
  const works = { SECURITY_KEY: securityKeysWork(), SMS: server.signInMethods.sms, TOTP: true, BACKUP_CODE: true };
  const usable = offers.filter(([method]) => works[method] && challenge.methods.includes(method));
  const body = h("div", { class: "stack" });
  let texted = challenge.smsSent;

  /** @param {{code: string} | {credential: unknown}} answer */
  async function complete(answer) {
    try {
      adopt((await request(`mutation ($token: String!, $answer: FactorAnswer!) {
        signIn: completeLogin(challenge: $token, answer: $answer) ${signInFields} }`, { token, answer })).signIn);
    } catch (error) {
      if (!hasReason(error, "CHALLENGE_ENDED")) {
        throw hasReason(error, "INVALID_CODE") ? fieldError("code", "That code is wrong, or was used already.") : error;
      }
      startOver("That sign-in has lapsed. Start again.");
    }
  }

  async function sendText() {
    await request("mutation ($token: String!) { sendLoginCode(challenge: $token) }", { token });
    texted = true;
    show("SMS");
  }

  /** @param {FactorMethod} method */
  function promptFor(method) {
    const byCode = (/** @type {string} */ label) => form({ submit: "Verify", onSubmit: (values) => complete({ code: values.text("code") }) }, codeField(label));
    switch (method) {
      case "SECURITY_KEY":
        return form({ submit: "Use your security key", onSubmit: async () => complete({ credential: await signChallenge(challenge) }) });
      case "SMS":
        return texted ? [byCode("Code from the text message"), button("Send another code", sendText, "quiet")] : form({ submit: "Text me a code", onSubmit: sendText });
      case "TOTP":
        return byCode("Code from your authenticator app");
      default:
        return byCode("Backup code");
    }
  }

  /** @param {FactorMethod} current */
  function show(current) {
    const others = usable.filter(([method]) => method !== current).map(([method, label]) => button(label, () => show(method)));
    fill(body, promptFor(current), others.length > 0 && h("div", { class: "divider" }, "or"), others, button("Back to sign-in", () => startOver(), "quiet"));
    body.querySelector("input, button")?.setAttribute("autofocus", "");
    focusStart(body);
  }

  show(usable[0]?.[0] ?? "BACKUP_CODE");
  return gate("One more step", "This account is protected by a second factor.", body);
}
