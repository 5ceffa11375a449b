import type { ErrorClass } from "../../../schema/error-classes.js";

/** A fault in SQL text. The message shows the line, with a mark under the place. */
export class SqlError extends Error {
  constructor(
    readonly errorClass: ErrorClass,
    problem: string,
    source: string,
    offset: number,
  ) {
    const linesBefore = source.slice(0, offset).split("\n");
    const before = linesBefore.at(-1)!;
    const after = source.slice(offset).split("\n", 1)[0]!;
    const shown = before.slice(-60);
    const place = `line ${linesBefore.length}, column ${before.length + 1}`;
    super(`${problem} (${place})\n  ${shown}${after.slice(0, 60)}\n  ${shown.replace(/\S/g, " ")}^`);
  }
}
