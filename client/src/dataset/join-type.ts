import type { JoinType } from "../../../schema/index.js";
import { clientError } from "../errors.js";

const SPELLINGS: ReadonlyMap<string, JoinType> = new Map([
  ["inner", "inner"],
  ["cross", "cross"],
  ["left", "leftOuter"],
  ["leftouter", "leftOuter"],
  ["right", "rightOuter"],
  ["rightouter", "rightOuter"],
  ["outer", "fullOuter"],
  ["full", "fullOuter"],
  ["fullouter", "fullOuter"],
  ["semi", "leftSemi"],
  ["leftsemi", "leftSemi"],
  ["anti", "leftAnti"],
  ["leftanti", "leftAnti"],
]);

export function toJoinType(spelling: string): JoinType {
  const joinType = SPELLINGS.get(String(spelling).toLowerCase().replaceAll("_", ""));
  if (joinType !== undefined) return joinType;
  throw clientError(
    "UNSUPPORTED_JOIN_TYPE",
    `There is no join type "${spelling}". Use inner, cross, left, right, full, semi or anti.`,
  );
}
