export const providerNames = { LOCAL: "Local", LDAP: "LDAP", OIDC: "Single sign-on" };

export const factorNames = { TOTP: "Authenticator app", SMS: "Text message", SECURITY_KEY: "Security key", BACKUP_CODE: "Backup code" };

/**
 * Counts things, as in "1 user" and "1,200 users".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString()} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Turns an identifier such as firstName or login_failure into words.
 * @param {string} identifier
 */
export function inWords(identifier) {
  const words = identifier.replace(/([a-z])([A-Z])/g, "$1 $2").replace(/[._]/g, " ").toLowerCase();
  return (words.charAt(0).toUpperCase() + words.slice(1)).replace(/\b(api|mfa)\b/gi, (initials) => initials.toUpperCase());
}

/** @type {Record<string, string>} */
const pastTenses = { begin: "enrolment begun", reset: "reset", send: "sent", set: "set", verify: "verified", rebuild: "rebuilt" };

/**
 * Turns an action of the change log, such as user.create, into "User created".
 * @param {string} action
 */
export function actionInWords(action) {
  const [subject = "", verb = ""] = action.split(".");
  return `${inWords(subject)} ${pastTenses[verb] ?? verb.replace(/e?$/, "ed")}`;
}

// In each list, an earlier entry's User-Agent also names later ones.
const browsers = Object.entries({ "Edg/": "Edge", "Firefox/": "Firefox", "Chrome/": "Chrome", "Safari/": "Safari" });
const systems = Object.entries({ Android: "Android", iPhone: "iPhone", iPad: "iPad", Windows: "Windows", "Mac OS": "macOS", Linux: "Linux" });

/** @param {string} userAgent */
export function deviceName(userAgent) {
  const found = [browsers, systems].flatMap((list) => list.find(([mark]) => userAgent.includes(mark))?.[1] ?? []);
  return found.join(" on ") || userAgent.slice(0, 40) || "Unknown device";
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
