// Shows the notice when a script or a stylesheet fails to load. This runs
// before any of them is requested, and captures because such errors do not bubble.
window.addEventListener(
  "error",
  ({ target }) => {
    if (target instanceof HTMLScriptElement || target instanceof HTMLLinkElement) {
      document.getElementById("load-failure")?.removeAttribute("hidden");
      document.getElementById("graphiql")?.setAttribute("hidden", "");
    }
  },
  { capture: true },
);
