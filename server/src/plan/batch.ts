import type { Data } from "apache-arrow";

/** Some rows of a plan, with one Arrow column for each of the plan's. */
export interface Batch {
  readonly length: number;
  readonly columns: Data[];
}
