import type { Data } from "apache-arrow";
import type { FileInspector } from "../plan/files.js";
import type { PhysicalPlan } from "../planner/planner.js";

/** Some rows of a result, with one Arrow column for each of the plan's. */
export interface Batch {
  readonly length: number;
  readonly columns: Data[];
}

export interface ExecuteOptions {
  readonly signal: AbortSignal;
  /** Called a few times a second with the share of the work done, if the engine can tell. */
  readonly onProgress?: (fraction: number | undefined) => void;
}

/** Runs physical plans. It decides no names and no types: the plan has them all. */
export interface Engine extends FileInspector {
  /** The partitions of a range that does not say. */
  readonly defaultPartitions: number;

  /** Works only as far ahead as it is read. Leaving the iteration, or the signal, stops the work. */
  execute(plan: PhysicalPlan, options: ExecuteOptions): AsyncIterable<Batch>;
}
