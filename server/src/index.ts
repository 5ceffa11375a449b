// `planwire`
export * from "@planwire/client";
export { local, type LocalOptions } from "./local.js";
