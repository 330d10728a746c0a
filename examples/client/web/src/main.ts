// Ties the forms and buttons of index.html to the session.
import { CurrentSession, Me } from "./operations.js";
import { completeSignIn, isSignedIn, request, signIn, signOut } from "./session.js";
import { RosterError } from "./transport.js";

/** Set while a sign-in waits for a second factor. */
let challenge: string | undefined;

function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`The page has no #${id}.`);
  }
  return found;
}

/** Returns what was typed into a field, and clears it. */
function take(id: string): string {
  const field = element(id) as HTMLInputElement;
  const typed = field.value;
  field.value = "";
  return typed;
}

async function loadAccount() {
  const [{ me }, { currentSession }] = await Promise.all([request(Me, {}), request(CurrentSession, {})]);
  element("user").textContent = `Signed in as ${me.name ?? me.username} (${me.role.displayName})`;
  element("session").textContent = `Tokens last renewed: ${currentSession?.refreshedAt ?? "never"}`;
}

/** Does what the user asked for, and then shows where that leaves them. */
async function act(action?: () => Promise<void>) {
  element("app").ariaBusy = "true";
  for (const id of ["user", "session", "problem"]) {
    element(id).textContent = "";
  }
  try {
    await action?.();
    if (isSignedIn()) {
      await loadAccount();
    }
  } catch (error) {
    if (error instanceof RosterError && error.reason === "CHALLENGE_ENDED") {
      challenge = undefined;
    }
    element("problem").textContent = error instanceof Error ? error.message : String(error);
  }
  element("password-step").hidden = isSignedIn() || challenge !== undefined;
  element("code-step").hidden = challenge === undefined;
  element("account").hidden = !isSignedIn();
  element("app").ariaBusy = null;
}

function on(id: string, type: "submit" | "click", action?: () => Promise<void>) {
  element(id).addEventListener(type, (event) => {
    event.preventDefault();
    void act(action);
  });
}

on("password-step", "submit", async () => {
  challenge = await signIn(take("login"), take("password"));
});
on("code-step", "submit", async () => {
  await completeSignIn(challenge ?? "", take("code"));
  challenge = undefined;
});
on("load", "click");
on("sign-out", "click", signOut);

await act();
