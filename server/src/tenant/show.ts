// The layout of Spark's `show`.
import type { Show } from "../../../schema/index.js";
import type { Field } from "../plan/types.js";
import { formatHex, formatValue, type TextStyle, type Value } from "../plan/values.js";

const MIN_WIDTH = 3;

/** The East Asian characters that Spark counts as two columns wide. */
const WIDE: RegExp =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE10-\uFE19\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6]/g;

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
  "\f": "\\f",
  "\b": "\\b",
  "\v": "\\v",
  "\x07": "\\a",
};

type Layout = Pick<Show, "rows" | "truncate" | "vertical">;

/** `rows` has one row more than the layout shows, if there are more. */
export function showTable(
  fields: readonly Field[],
  rows: readonly Value[][],
  layout: Layout,
  timeZone: string,
): string {
  const style: TextStyle = {
    timeZone,
    null: "NULL",
    binary: (bytes) => `[${formatHex(bytes).replace(/..(?!$)/g, "$& ")}]`,
  };
  const header = fields.map((field) => escapeControls(field.name));
  const cells = rows
    .slice(0, layout.rows)
    .map((row) =>
      fields.map((field, index) => cut(escapeControls(formatValue(row[index]!, field.dataType, style)), layout)),
    );

  const table = layout.vertical ? records(header, cells) : grid(header, cells, layout.truncate > 0);
  if (layout.vertical && cells.length === 0) return `${table}(0 rows)`;
  return rows.length > layout.rows
    ? `${table}only showing top ${layout.rows} row${layout.rows === 1 ? "" : "s"}`
    : table;
}

function escapeControls(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\x07-\r]/g, (control) => ESCAPES[control]!);
}

function cut(text: string, { truncate }: Layout): string {
  if (truncate <= 0 || text.length <= truncate) return text;
  return truncate < 4 ? text.slice(0, truncate) : `${text.slice(0, truncate - 3)}...`;
}

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

function widest(texts: readonly string[]): number {
  return texts.reduce((width, text) => Math.max(width, widthOf(text)), MIN_WIDTH);
}

function pad(text: string, width: number, alignRight: boolean = false): string {
  const padding = " ".repeat(width - widthOf(text));
  return alignRight ? padding + text : text + padding;
}

function grid(header: readonly string[], cells: readonly string[][], alignRight: boolean): string {
  const widths = header.map((name, column) => widest([name, ...cells.map((row) => row[column]!)]));
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+\n`;
  const line = (row: readonly string[]): string =>
    `|${row.map((text, i) => pad(text, widths[i]!, alignRight)).join("|")}|\n`;
  return rule + line(header) + rule + cells.map(line).join("") + rule;
}

function records(header: readonly string[], cells: readonly string[][]): string {
  const [nameWidth, valueWidth] = [widest(header), widest(cells.flat())];
  const record = (row: readonly string[], index: number): string =>
    `${`-RECORD ${index}`.padEnd(nameWidth + valueWidth + 5, "-")}\n` +
    row.map((text, i) => ` ${pad(header[i]!, nameWidth)} | ${pad(text, valueWidth)} \n`).join("");
  return cells.map(record).join("");
}
