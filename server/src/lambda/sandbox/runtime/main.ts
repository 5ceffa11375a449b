// The entry point of the script that runs beside users' functions, inside their context. It has only the language's
// built-ins, and everything that it hands to a function was made here.
import type { Host, Job, RecordMaker } from "../protocol.js";
import { Channel } from "./channel.js";
import { bindFunctions, type UserFunction } from "./functions.js";
import { Input } from "./input.js";
import { Output } from "./output.js";
import { runTask } from "./tasks.js";

export type RunUnit = (firstPartition: number) => void;

export function start(
  host: Host,
  jobJson: string,
  recordMakers: readonly (RecordMaker | null)[],
  ...loaders: (() => UserFunction)[]
): RunUnit {
  prepareGlobals();
  const job = JSON.parse(jobJson) as Job;
  const channel = new Channel(host);
  const output = new Output(job, channel);
  let functions: UserFunction[] | undefined;

  return (firstPartition) => {
    try {
      channel.startUnit();
      functions ??= bindFunctions(loaders, job.args);
      const input = new Input(job, recordMakers, channel, output);
      runTask({ job, functions, input, output, firstPartition });
      output.flush();
      channel.endUnit();
    } catch (error) {
      output.failWith(error);
    }
  };
}

function prepareGlobals(): void {
  const silent = Object.keys(console).map((name) => [name, (): void => undefined]);
  globalThis.console = Object.fromEntries(silent) as Console;
  Reflect.deleteProperty(globalThis, "WebAssembly");
  // Node would call this hook with the frames of the whole stack, the worker's too.
  Object.defineProperty(Error, "prepareStackTrace", { value: undefined, writable: false, configurable: false });
  Object.defineProperty(globalThis, "Error", { writable: false, configurable: false });
}
