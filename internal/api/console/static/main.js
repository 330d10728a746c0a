import { finishOidc } from "./api/oidc.js";
import { readServer } from "./api/server.js";
import { adopt, resume, session } from "./api/session.js";
import { button } from "./components/button.js";
import { gate } from "./components/gate.js";
import { toast } from "./components/toast.js";
import { fill } from "./dom.js";
import { carryIntoSignIn } from "./pages/sign-in.js";
import { startRouter } from "./router.js";
import { messageOf } from "./wording.js";

async function returnFromProvider() {
  try {
    const { signIn, linked } = await finishOidc();
    if (signIn) {
      carryIntoSignIn({ challenge: signIn.challenge });
      adopt(signIn);
    } else if (linked) {
      toast("The identity is linked.");
    }
  } catch (error) {
    if (session.user) {
      toast(messageOf(error), "bad");
    } else {
      carryIntoSignIn({ problem: messageOf(error) });
    }
  }
}

const app = /** @type {HTMLElement} */ (document.getElementById("app"));
try {
  await Promise.all([readServer(), resume()]);
  await returnFromProvider();
  startRouter(app);
} catch (error) {
  fill(app, gate("The console cannot start", messageOf(error), button("Try again", () => location.reload(), "primary")));
}
