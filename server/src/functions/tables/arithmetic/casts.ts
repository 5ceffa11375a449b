import { castModeOf, refusalToCast } from "../../../plan/cast-rules.js";
import { sqlTypeName, typeName } from "../../../plan/type-names.js";
import * as types from "../../../plan/types.js";
import type { FunctionDefinition, FunctionTable } from "../../core/definition.js";
import { mismatch } from "../../core/mismatch.js";
import { any } from "../../core/parameters.js";

function castTo(type: types.DataType): FunctionDefinition {
  return {
    doc: `The value cast to ${sqlTypeName(type)}.`,
    client: false,
    params: { value: any },
    coerce([value], settings) {
      const refusal = refusalToCast(value!.dataType, type, castModeOf(settings));
      if (refusal !== undefined) throw mismatch(refusal.subclass, refusal.problem);
      return [type];
    },
    returns: type,
    notation: ([value]) => value!,
    sql: ([value]) => `${value}`,
  };
}

const NAMED_TYPES: readonly types.DataType[] = [
  ...[types.BOOLEAN, types.BYTE, types.SHORT, types.INT, types.LONG, types.FLOAT, types.DOUBLE],
  ...[types.STRING, types.BINARY, types.DATE, types.TIMESTAMP],
];

/** `int(x)` is `CAST(x AS INT)`. */
export const castFunctions: FunctionTable = {
  ...Object.fromEntries(NAMED_TYPES.map((type) => [typeName(type), castTo(type)])),
  decimal: castTo(types.decimal(10, 0)),
};
