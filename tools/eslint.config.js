// Paths are relative to the root of the checkout, where `make lint` runs ESLint.
import js from "@eslint/js";
import globals from "globals";

export default [
  // The example client has its own rules, which need its types.
  { ignores: ["examples/client/", "internal/api/playground/bundles/", "bin/", "data/", "dist/"] },
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  {
    files: ["internal/api/playground/static/*.js"],
    languageOptions: {
      globals: { ...globals.browser, GraphiQL: "readonly", React: "readonly", ReactDOM: "readonly" },
    },
  },
  { files: ["internal/api/console/static/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tools/*.js", "tests/clients/*.js"], languageOptions: { globals: globals.node } },
];
