// The libraries are loaded on first use, so that a tenant's start does not wait for them.
import { createRequire } from "node:module";
import type * as Acorn from "acorn";
import type * as AcornWalk from "acorn-walk";
import type * as EslintScope from "eslint-scope";

const require = createRequire(import.meta.url);

export const acorn = (): typeof Acorn => require("acorn") as typeof Acorn;
export const acornWalk = (): typeof AcornWalk => require("acorn-walk") as typeof AcornWalk;
export const eslintScope = (): typeof EslintScope => require("eslint-scope") as typeof EslintScope;
