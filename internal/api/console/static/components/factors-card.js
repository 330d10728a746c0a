import { request } from "../api/client.js";
import { me, resume } from "../api/session.js";
import { h } from "../dom.js";
import { refresh } from "../navigation.js";
import { counted, factorNames } from "../wording.js";
import { backupCodes } from "./backup-codes.js";
import { button } from "./button.js";
import { card } from "./card.js";
import { withConfirmation } from "./confirmation.js";
import { actionDialog, openDialog } from "./dialog.js";
import { emptyState } from "./empty-state.js";
import { enrollment } from "./enrollment.js";
import { form } from "./form.js";
import { table } from "./table.js";
import { when } from "./time.js";

/** @param {string} id The user's. */
export async function factorsCard(id) {
  const { user } = await request("query ($id: ID!) { user(id: $id) { backupCodesRemaining secondFactors { id method name createdAt lastUsedAt } } }", { id });
  const own = id === me().id;
  const enrolled = user.secondFactors.length > 0;
  return card({
    title: "Second factors",
    lead: enrolled && `${counted(user.backupCodesRemaining, "backup code")} left.`,
    actions: own && [enrolled && button("New backup codes", renewCodes), button("Add a factor", addFactor)],
  }, enrolled
    ? table(user.secondFactors, {
      Name: (factor) => factor.name,
      Kind: (factor) => factorNames[factor.method],
      Added: (factor) => when(factor.createdAt),
      "Last used": (factor) => when(factor.lastUsedAt),
      Actions: (factor) => button("Remove", () => removeFactor(id, factor), "small"),
    })
    : emptyState("No second factor", own ? "Add one, and a stolen password alone no longer opens your account." : "They can add one under My account."));
}

function addFactor() {
  const dialog = openDialog("Add a second factor");
  void dialog.closed.then(refresh);
  dialog.show(enrollment(dialog.close, dialog.cancelButton()));
}

function renewCodes() {
  const dialog = openDialog("New backup codes");
  void dialog.closed.then(refresh);
  async function onSubmit() {
    const query = "mutation ($currentPassword: String) { renewBackupCodes(currentPassword: $currentPassword) }";
    const { renewBackupCodes } = await withConfirmation((currentPassword) => request(query, { currentPassword }));
    dialog.show(backupCodes(renewBackupCodes, dialog.close));
  }
  dialog.show(h("p", { class: "muted" }, "The codes that you have now will stop working."), form({ submit: "Replace the codes", beside: dialog.cancelButton(), onSubmit }));
}

/**
 * @param {string} userId
 * @param {SecondFactor} factor
 */
function removeFactor(userId, factor) {
  const query = `mutation ($userId: ID!, $factorId: ID, $currentPassword: String) {
    removeSecondFactors(userId: $userId, factorId: $factorId, currentPassword: $currentPassword) }`;
  actionDialog({
    title: `Remove ${factor.name}?`, lead: "It will no longer work for signing in.", submit: "Remove factor", look: "danger", done: "The factor is removed.",
    // Without it, one's own role may call for a new enrolment.
    action: () => withConfirmation((currentPassword) => request(query, { userId, factorId: factor.id, currentPassword })).then(resume),
  });
}
