// `planwire`
export * from "../../client/src/index.js";
export { local, type LocalOptions } from "./local.js";
