import type { Batch } from "../../plan/batch.js";
import { notSupported } from "../../plan/errors.js";
import type { FunctionStage } from "../../plan/operators.js";
import type { Settings } from "../../plan/settings.js";

/** A tenant's worker processes, which run its users' functions. */
export class Sandbox {
  /** @param scratch a private folder for what does not fit in memory */
  constructor(private readonly scratch: string) {}

  /** The stage's rows, in order, given its input's. It works only a little ahead of its reader. */
  run(
    stage: FunctionStage,
    input: AsyncIterable<Batch>,
    settings: Settings,
    signal: AbortSignal,
  ): AsyncIterable<Batch> {
    void [stage, input, settings, signal, this.scratch];
    throw notSupported("The sandbox");
  }
}
