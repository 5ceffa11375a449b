import type * as acorn from "acorn";
import type { Line } from "./failures.js";
import type { Flow } from "./flow.js";
import type { Scope } from "./scope.js";
import type { Value } from "./values.js";

/** What a piece of syntax is compiled with. */
export interface Site {
  readonly flow: Flow;
  readonly scope: Scope;
  readonly evaluate: (node: acorn.Expression, site: Site) => Value;
  readonly textOf: (node: acorn.Node) => string;
  readonly lineOf: (node: acorn.Node) => Line;
}
