import js from "@eslint/js";
import globals from "globals";

const REPORT = "crates/replitour-report/src/html";

export default [
  // The report's untyped scripts are left as they are.
  { ignores: [`${REPORT}/{charts,lengths,map,model,page}.js`] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: "error", "prefer-const": "error" } },
  {
    // These are joined into one script and share its top level, whose names tsc checks.
    files: ["web/src/**", `${REPORT}/**`].map((folder) => `${folder}/*.js`),
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
];
