// The "parsed" plan. As in Spark, a leading quote marks what is not resolved yet.
import type * as wire from "../../../schema/index.js";
import { printSortOrder } from "./print-expression.js";
import { capitalize, printList, printTree } from "./print-tree.js";
import { fromWireType, typeName } from "./type-names.js";
import { inputIdsOf } from "./unresolved.js";
import { formatHex } from "./values.js";

export function printUnresolved(plan: wire.Plan, defaultPartitions: number): string {
  const relations = new Map(plan.map((node) => [node.id, node.relation]));
  return printTree(
    plan.at(-1)!.relation,
    (relation) => inputIdsOf(relation).map((id) => relations.get(id)!),
    (relation) => describeRelation(relation, defaultPartitions),
  );
}

function describeRelation(relation: wire.Relation, defaultPartitions: number): string {
  switch (relation.kind) {
    case "range": {
      const { start, end, step, partitions = defaultPartitions } = relation;
      return `Range (${start}, ${end}, step=${step}, splits=Some(${partitions}))`;
    }
    case "local":
      return `LocalRelation ${printList(relation.schema.fields.map((field) => field.name))}`;
    case "read":
      return `'UnresolvedDataSource format: ${relation.format}, paths: ${printList(relation.paths)}`;
    case "project":
      return `'Project ${printAll(relation.columns)}`;
    case "withColumns":
      return `'WithColumns ${printAll(relation.columns)}`;
    case "renameColumns":
      return `'WithColumnsRenamed ${printList(relation.renames.map(({ from, to }) => `'${from} AS ${to}`))}`;
    case "toDF":
      return `'UnresolvedSubqueryColumnAliases ${printList(relation.names)}`;
    case "drop": {
      const { names = [], columns = [] } = relation;
      return `'DataFrameDropColumns ${printList([...names.map((name) => `'${name}`), ...columns.map(print)])}`;
    }
    case "subqueryAlias":
      return `'SubqueryAlias ${relation.name}`;
    case "conform":
      return `'Conform ${typeName(fromWireType(relation.schema))}`;
    case "filter":
      return `'Filter ${print(relation.condition)}`;
    case "aggregate":
      return `'Aggregate ${relation.groupBy.length > 0 ? `${printAll(relation.groupBy)}, ` : ""}${printAll(relation.columns)}`;
    case "join": {
      const joinType = capitalize(relation.joinType);
      if (relation.using) return `'Join UsingJoin(${joinType}, ${printList(relation.using)})`;
      return `'Join ${joinType}${relation.condition ? `, ${print(relation.condition)}` : ""}`;
    }
    case "sort":
      return `'Sort ${printList(relation.keys.map(printSortKey))}, true`;
    case "limit":
      return `'GlobalLimit ${print(relation.count)}`;
  }
}

function printSortKey({ child, descending = false, nullsFirst = !descending }: wire.SortKey): string {
  return `${print(child)} ${printSortOrder({ descending, nullsFirst })}`;
}

function printAll(expressions: wire.Expressions): string {
  return printList(expressions.map(print));
}

function print(expression: wire.Expression): string {
  switch (expression.kind) {
    case "literal":
      return expression.value instanceof Uint8Array ? `0x${formatHex(expression.value)}` : String(expression.value);
    case "column":
      return `'${expression.name}`;
    case "star":
      return expression.target === undefined ? "*" : `${expression.target}.*`;
    case "call": {
      const args = expression.args.map(print);
      if (args.length === 2 && /^(\W+|and|or)$/.test(expression.name)) {
        return `(${args.join(` ${expression.name.toUpperCase()} `)})`;
      }
      return `'${expression.name}(${expression.distinct ? "distinct " : ""}${args.join(", ")})`;
    }
    case "alias":
      return `${print(expression.child)} AS ${expression.name}`;
    case "cast": {
      const { to } = expression;
      const type = typeof to === "object" && to.type === "ddl" ? to.text : typeName(fromWireType(to));
      return `${expression.try ? "try_cast" : "cast"}(${print(expression.child)} as ${type})`;
    }
    case "extract":
      return `${print(expression.child)}[${print(expression.key)}]`;
  }
}
