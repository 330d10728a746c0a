import { request } from "../api/client.js";
import { linkButton } from "../components/button.js";
import { gate } from "../components/gate.js";
import { href } from "../navigation.js";
import { messageOf } from "../wording.js";

/** @param {Visit} visit */
export async function verifyEmailPage({ query }) {
  const onward = linkButton("Continue", href("account"), "primary");
  try {
    await request("mutation ($token: String!) { verifyEmail(token: $token) }", { token: query.get("token") ?? "" });
    return gate("Your email is confirmed", "Password links and security alerts now go to this address.", onward);
  } catch (error) {
    return gate("This link does not work", messageOf(error), onward);
  }
}
