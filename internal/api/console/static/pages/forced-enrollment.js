import { signOut } from "../api/client.js";
import { resume } from "../api/session.js";
import { button } from "../components/button.js";
import { enrollment } from "../components/enrollment.js";
import { gate } from "../components/gate.js";

export function forcedEnrollmentPage() {
  return gate("Add a second factor", "Your role requires one before you go on.", enrollment(resume, button("Sign out", signOut, "quiet")));
}
