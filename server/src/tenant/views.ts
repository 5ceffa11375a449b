import type { View } from "../analyzer/context.js";
import { QueryError } from "../plan/errors.js";
import { parseName, quotePath } from "../plan/names.js";

/** A session's temporary views, by lower-case name. Each change makes a new map, so a running query keeps its own. */
export type Views = ReadonlyMap<string, View>;

function keyOf(name: string): string {
  const path = parseName(name);
  if (path.length === 1 && name !== "") return path[0]!.toLowerCase();
  throw new QueryError(
    "TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS",
    `A temporary view's name has one part, unlike ${quotePath(path)}.`,
  );
}

export function withView(views: Views, name: string, view: View, replace: boolean): Views {
  if (views.has(keyOf(name)) && !replace) {
    throw new QueryError("TEMP_TABLE_OR_VIEW_ALREADY_EXISTS", `The view ${quotePath(parseName(name))} exists already.`);
  }
  return new Map(views).set(keyOf(name), view);
}

export function withoutView(views: Views, name: string, ifExists: boolean): Views {
  const remaining = new Map(views);
  if (remaining.delete(keyOf(name)) || ifExists) return remaining;
  throw new QueryError("TABLE_OR_VIEW_NOT_FOUND", `There is no view ${quotePath(parseName(name))}.`);
}
