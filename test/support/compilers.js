// The compilers that stand between what a user writes and what `Function.prototype.toString` gives.
import { createRequire } from "node:module";
import { transformSync } from "esbuild";
import { minify_sync } from "terser";
import ts from "typescript";

export const esbuild = (options) => (source) => transformSync(source, { loader: "ts", format: "cjs", ...options }).code;

export const tsc = (options) => (source) =>
  ts.transpileModule(source, { compilerOptions: { module: "CommonJS", ...options } }).outputText;

export const terser = (compile) => (source) => minify_sync(compile(source), { toplevel: true }).code;

/** The exports of a CommonJS module. `modules` are there for it to require, beside those that are installed. */
export function load(code, modules = {}) {
  const module = { exports: {} };
  const require = (name) => modules[name] ?? createRequire(import.meta.url)(name);
  new Function("module", "exports", "require", code)(module, module.exports, require);
  return module.exports;
}

const texts = new WeakMap();
const { toString } = Function.prototype;
Function.prototype.toString = function () {
  return texts.get(this) ?? toString.call(this);
};

/** A function that the client sends as exactly this text, as a client in another language may. */
export function withSource(source) {
  const standIn = () => {};
  texts.set(standIn, source);
  return standIn;
}
