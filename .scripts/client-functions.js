// Writes the client's typed function for each row of the server's function tables.
import { FUNCTION_TABLES } from "../dist/server/src/functions/catalog.js";
import { overloadsOf } from "../dist/server/src/functions/core/definition.js";

/** Function names that JavaScript allows only in an `export { … as name }`. */
const RESERVED = new Set(["if", "in", "case", "default", "typeof", "var", "void", "with"]);

const TYPE_IMPORTS = {
  "../../column.js": ["Column"],
  "../invoke.js": ["ColumnFunction"],
  "../../typing/columns.js": [
    "ItemOf",
    "ArrayOf",
    "CallName",
    "NonNullIn",
    "NullIn",
    "OnlyItem",
    "Operand",
    "RefsOf",
    "RefsOfOperand",
    "ValueOf",
    "ValueOfOperand",
  ],
  "../../typing/rows.js": ["Row"],
};

/** @param {any} type a server DataType @returns {string} */
function typescriptOf(type) {
  if (type.kind === "array") return `(${typescriptOf(type.element)}${type.containsNull ? " | null" : ""})[]`;
  if (type.kind === "map")
    return `Map<${typescriptOf(type.key)}, ${typescriptOf(type.value)}${type.valueContainsNull ? " | null" : ""}>`;
  if (type.kind === "struct") {
    return `{ ${type.fields.map((field) => `${JSON.stringify(field.name)}: ${typescriptOf(field.dataType)}${field.nullable ? " | null" : ""}`).join("; ")} }`;
  }
  const others = {
    void: "null",
    boolean: "boolean",
    string: "string",
    date: "string",
    timestamp_ntz: "string",
    yearMonthInterval: "string",
    dayTimeInterval: "string",
    calendarInterval: "string",
    timestamp: "Date",
    binary: "Uint8Array",
  };
  return others[type.kind] ?? "number";
}

/** The parameters of the longest overload. Those that some overload lacks are optional. */
export function parametersOf(definition) {
  const lists = overloadsOf(definition)
    .filter((overload) => !overload.withinGroup)
    .map((overload) => Object.entries(overload.params));
  return lists
    .reduce((longest, list) => (list.length > longest.length ? list : longest))
    .map(([name, parameter], position) => {
      const isRest = typeof parameter.arity === "object";
      const isOptional =
        !isRest && lists.some((list) => list[position] === undefined || list[position][1].arity === "optional");
      if (parameter.lambda) return { name, isOptional, generic: "ColumnFunction", value: "unknown", isLambda: true };
      const generic = "ABCDEFGHIJKL"[position];
      const each = isRest ? `${generic}[number]` : generic;
      const [value, refs] = parameter.text ? ["ValueOfOperand", "RefsOfOperand"] : ["ValueOf", "RefsOf"];
      return {
        name,
        isRest,
        isOptional,
        isText: parameter.text,
        generic,
        value: `${value}<${each}>`,
        refs: `${refs}<${each}>`,
      };
    });
}

function valueType(definition, parameters) {
  const anyValue =
    parameters
      .filter(({ isLambda }) => !isLambda)
      .map(({ value }) => value)
      .join(" | ") || "never";
  const overloads = overloadsOf(definition).filter((overload) => !overload.withinGroup);
  const results = overloads.map(({ returns }) =>
    (returns.typescript ?? typescriptOf(returns))
      .replace(/\$(\d)/g, (_, position) => `NonNullIn<${parameters[position].value}>`)
      .replaceAll("$*", `NonNullIn<${anyValue}>`)
      .replaceAll("$?", `NullIn<${anyValue}>`),
  );
  const nulls = overloads.flatMap(({ nullable }) =>
    nullable === false
      ? []
      : nullable || parameters.length === 0
        ? nullable
          ? ["null"]
          : []
        : [`NullIn<${anyValue}>`],
  );
  return results.includes("unknown")
    ? "unknown"
    : [...new Set([...results, ...(nulls.includes("null") ? ["null"] : nulls)])].join(" | ");
}

function functionSource(name, definition) {
  const parameters = parametersOf(definition);
  const generics = parameters
    .filter(({ isLambda }) => !isLambda)
    .map(
      ({ generic, isRest, isOptional }) =>
        `const ${generic} extends Operand${isRest ? "[]" : ""}${isOptional ? " = never" : ""}`,
    );
  const declared = parameters.map(
    ({ name, generic, isRest, isOptional }) => `${isRest ? "..." : ""}${name}${isOptional ? "?" : ""}: ${generic}`,
  );
  const passed = parameters.map(({ name, isRest }) => `${isRest ? "..." : ""}${name}`);
  const texts = parameters.flatMap(({ isText, isRest }, position) => (isText ? [isRest ? ~position : position] : []));

  const takesFlag = definition.window && definition.canIgnoreNulls;
  if (takesFlag) declared.push("ignoreNulls?: boolean");
  const options = takesFlag ? `, [${texts}], ignoreNulls` : texts.length > 0 ? `, [${texts}]` : "";

  const [only] = parameters;
  const hasPlainName =
    parameters.length === 1 &&
    !only.isText &&
    !only.isOptional &&
    !definition.generator &&
    ![definition, ...overloadsOf(definition)].some(({ notation }) => notation);
  const columnName = hasPlainName ? `CallName<"${name}", ${only.isRest ? "OnlyItem<A>" : "A"}>` : "string";
  const refs = parameters.flatMap((parameter) => parameter.refs ?? []).join(" | ") || "never";
  const local = RESERVED.has(name) ? `${name}_` : name;
  return `/** ${definition.doc} */
${local === name ? "export " : ""}function ${local}${generics.length > 0 ? `<${generics.join(", ")}>` : ""}(${declared.join(", ")}): Column<${valueType(definition, parameters)}, ${columnName}, ${refs}> {
  return invoke("${name}", [${passed.join(", ")}]${options});
}
${local === name ? "" : `export { ${local} as ${name} };\n`}`;
}

function categorySource(table) {
  const body = Object.entries(table)
    .filter(([, definition]) => definition.client !== false)
    .flatMap(([name, definition]) => [name, ...(definition.aliases ?? [])].map((each) => [each, definition]))
    .filter(([name]) => /^\w+$/.test(name))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, definition]) => functionSource(name, definition))
    .join("\n");
  const code = body.replace(/\/\*\*.*\*\//g, "");
  const imports = Object.entries(TYPE_IMPORTS).flatMap(([path, names]) => {
    const used = names.filter((name) => new RegExp(`\\b${name}\\b`).test(code));
    return used.length > 0 ? [`import type { ${used.join(", ")} } from "${path}";`] : [];
  });
  return body === "" ? "export {};" : [...imports, 'import { invoke } from "../invoke.js";', "", body].join("\n");
}

/** @returns {Record<string, string>} each module's source, by its name */
export function clientFunctionModules() {
  const modules = Object.entries(FUNCTION_TABLES).map(([category, table]) => [category, categorySource(table)]);
  const index = modules.map(([category]) => `export * from "./${category}.js";`).join("\n");
  return { ...Object.fromEntries(modules), index };
}
