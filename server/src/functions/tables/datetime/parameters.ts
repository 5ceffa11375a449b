import { type DataType, DATE, TIMESTAMP, TIMESTAMP_NTZ } from "../../../plan/types.js";
import { matching, oftenConstant, oneOf, type Parameter, string } from "../../core/parameters.js";

export const date: Parameter = oneOf(DATE);
export const timestamp: Parameter = oneOf(TIMESTAMP);

/** A wall-clock time stays one. Anything else becomes an instant. */
export const anyTimestamp: Parameter = oneOf(TIMESTAMP, TIMESTAMP_NTZ);

/** A pattern, a unit or a time zone. */
export const setting: Parameter = oftenConstant(string);

/** The same, for the functions in which PySpark takes a string for a column's name. */
export const columnSetting: Parameter = { ...string, constant: "preferred" };

/** Only NULL is cast to it. */
export function exactly(expects: string, wanted: DataType): Parameter {
  return matching(
    expects,
    ({ kind }) => kind === wanted.kind,
    ({ kind }) => (kind === "void" ? wanted : undefined),
  );
}
