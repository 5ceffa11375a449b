import { comparisonType } from "../../../plan/coercion.js";
import { type Expression, literal } from "../../../plan/expressions.js";
import { STRING } from "../../../plan/types.js";
import { computed, type Overload } from "../../core/definition.js";
import { listTypes, mismatch, requireCommonType, requireOrderable } from "../../core/mismatch.js";
import { any, rest } from "../../core/parameters.js";

const isSearch = (position: number, count: number): boolean => position % 2 === 1 && position < count - 1;
const isResult = (position: number, count: number): boolean => position > 0 && !isSearch(position, count);

/** A missing default is a NULL of the type STRING, which has its say in the result's type. */
function resultsOf(args: readonly Expression[]): Expression[] {
  const results = args.filter((_, i) => isResult(i, args.length));
  return args.length % 2 === 0 ? results : [...results, literal(null, STRING)];
}

/** `decode(value, search, result, …, default)`: a CASE in which NULL equals NULL. */
export const decodeByCases: Overload = {
  params: { value: any, cases: rest(any, 2) },
  coerce(args, settings) {
    for (const search of args.filter((_, i) => isSearch(i, args.length))) {
      const type = comparisonType(args[0]!, search, settings);
      if (type === undefined)
        throw mismatch("BINARY_OP_DIFF_TYPES", `${listTypes([args[0]!, search])} cannot be compared`);
      requireOrderable(type);
    }
    const result = requireCommonType(resultsOf(args), settings);
    return args.map((arg, i) => (isResult(i, args.length) ? result : arg.dataType));
  },
  returns: computed("unknown", (args, settings) => requireCommonType(resultsOf(args), settings)),
  nullable: (args) => resultsOf(args).some((arg) => arg.nullable),
  sql(args, context) {
    const branches = args.map((arg, i) => (isSearch(i, args.length) ? context.call("<=>", args[0], arg) : arg));
    return `${context.call("when", ...branches.slice(1))}`;
  },
};
