import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: [".venv*", "dist"] },
  js.configs.recommended,
  { files: ["pages/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**/*.js"], languageOptions: { globals: globals.node } },
];
