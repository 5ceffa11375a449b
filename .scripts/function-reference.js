// Writes docs/functions.md from the server's function tables.
import { FUNCTION_TABLES } from "../dist/server/src/functions/catalog.js";
import { overloadsOf } from "../dist/server/src/functions/core/definition.js";

const TITLES = { csv: "CSV", json: "JSON", url: "URL", xml: "XML" };

/** `substring(text, start[, length])`, once for each different list of parameters. */
function signatures(name, definition) {
  const written = overloadsOf(definition).map(({ params, withinGroup }) => {
    const list = Object.entries(params).map(([parameter, { arity }]) =>
      arity === "optional" ? `${parameter}?` : arity ? `...${parameter}` : parameter,
    );
    if (withinGroup) return `${name}(…) WITHIN GROUP`;
    if (name === "[]") return `${list[0]}[${list[1]}]`;
    return /^\w/.test(name) ? `${name}(${list.join(", ")})` : list.length === 2 ? `a ${name} b` : `${name}a`;
  });
  return [...new Set(written)].map((text) => `\`${text}\``).join(", ");
}

function entry([name, definition]) {
  const aliases = definition.aliases?.length
    ? ` Also ${definition.aliases.map((alias) => `\`${alias}\``).join(", ")}.`
    : "";
  return `- ${signatures(name, definition)}: ${definition.doc}${aliases}`;
}

/** @returns {string} */
export function functionReference() {
  const sections = Object.entries(FUNCTION_TABLES).map(([category, table]) => {
    const title =
      TITLES[category] ?? category.replace(/^./, (first) => first.toUpperCase()).replace(/-|(?<=[a-z])(?=[A-Z])/g, " ");
    const entries = Object.entries(table).sort(([a], [b]) => (a < b ? -1 : 1));
    return `## ${title}\n\n${entries.map(entry).join("\n")}\n`;
  });
  return `<!-- Written by \`npm run generate\`. Do not edit. -->

# Functions

These are the built-ins of SQL, with SQL's parameters. \`F\` has them under the same names, but for operators and casts,
which are methods of \`Column\`, and the functions that need \`WITHIN GROUP\`, which go through \`F.expr\`.

In \`F\` a string argument is a column's name, except where PySpark too takes it as a constant, such as a
pattern. A lambda is a JavaScript function of columns, as in \`F.transform("prices", (price) => price.multiply(2))\`.

${sections.join("\n")}`;
}
