import { runInNewContext } from "node:vm";

/** Those that are not globals of this process: a browser's, a CommonJS module's and other runtimes'. */
const OTHER_HOSTS: ReadonlySet<string> = new Set(
  `window document self navigator localStorage sessionStorage indexedDB alert requestAnimationFrame XMLHttpRequest
   WebSocket Worker DOMParser module exports __dirname __filename Deno Bun`.split(/\s+/),
);

let builtIns: ReadonlySet<string> | undefined;

/** Whether the language itself has the global, so that the sandbox does. */
export function isBuiltIn(name: string): boolean {
  builtIns ??= new Set(runInNewContext("Object.getOwnPropertyNames(globalThis)") as string[]);
  return builtIns.has(name) && name !== "WebAssembly";
}

export function isHostGlobal(name: string): boolean {
  return !isBuiltIn(name) && (Object.hasOwn(globalThis, name) || OTHER_HOSTS.has(name));
}
