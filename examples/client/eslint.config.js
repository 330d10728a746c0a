import typescript from "typescript-eslint";

const files = ["src/*.ts", "web/src/*.ts"];

export default [
  { ignores: ["**/dist/", "**/generated/"] },
  ...typescript.configs.strictTypeChecked.map((config) => ({ ...config, files })),
  { files, languageOptions: { parserOptions: { projectService: true } } },
  { rules: { curly: "error", eqeqeq: "error" } },
];
