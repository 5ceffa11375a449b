"""Planwire's expressions as PySpark columns."""

import datetime
import decimal
import json

from pyspark.sql import types
from pyspark.sql.connect import functions as F
from pyspark.sql.connect.column import Column
from pyspark.sql.connect.expressions import (
    LambdaFunction,
    LiteralExpression,
    UnresolvedFunction,
    UnresolvedNamedLambdaVariable,
)
from pyspark.sql.connect.window import Window

PARSERS = {
    "long": int,
    "float": float,
    "double": float,
    "decimal": decimal.Decimal,
    "date": datetime.date.fromisoformat,
    "timestamp": datetime.datetime.fromisoformat,
    "timestamp_ntz": datetime.datetime.fromisoformat,
}


def data_type(wire):
    """A DataType, or the text of one."""
    if isinstance(wire, dict) and wire["type"] == "ddl":
        return wire["text"]
    return types._parse_datatype_json_string(json.dumps(wire))


def offset(bound, unbounded):
    return unbounded if bound is None else 0 if bound == "currentRow" else bound["value"]


class Expressions:
    """Has one method for each kind of expression."""

    def __init__(self, frames):
        self.frames = frames
        self.variables = {}

    def one(self, expression):
        return getattr(self, expression["kind"].replace("lambda", "lambda_"))(expression)

    def all(self, expressions):
        return [self.one(expression) for expression in expressions]

    def parameters(self, given):
        if isinstance(given, dict):
            return {name: self.one(value) for name, value in given.items()}
        return given and self.all(given)

    def sort_key(self, key):
        descending = key.get("descending", False)
        nulls = "first" if key.get("nullsFirst", not descending) else "last"
        return getattr(self.one(key["child"]), f"{'desc' if descending else 'asc'}_nulls_{nulls}")()

    def literal(self, node):
        value, parse = node["value"], PARSERS.get(node["dataType"].split("(")[0])
        parsed = parse(value) if parse and value is not None else value
        return Column(LiteralExpression(parsed, data_type(node["dataType"])))

    def column(self, node):
        if node["name"] in self.variables:
            return Column(self.variables[node["name"]])
        if "relation" not in node:
            return F.col(node["name"])
        # A Dataset that the plan does not include is one that Spark must not find either.
        owner = self.frames.get(node["relation"]) or next(iter(self.frames.values())).alias("unrelated")
        return owner._col(node["name"])

    def star(self, node):
        if "relation" in node:
            return self.frames[node["relation"]]["*"]
        return F.col(f"{node['target']}.*" if "target" in node else "*")

    def call(self, node):
        args = [column._expr for column in self.all(node["args"])]
        if "ignoreNulls" in node:
            # PySpark passes the flag after every other argument, so the omitted ones are filled in.
            defaults = [F.lit(1), F.lit(None)][len(args) - 1 :] if node["name"] in ("lag", "lead") else []
            args += [column._expr for column in [*defaults, F.lit(node["ignoreNulls"])]]
        return Column(UnresolvedFunction(node["name"], args, is_distinct=node.get("distinct", False)))

    def sql(self, node):
        return F.expr(node["text"])

    def multiAlias(self, node):
        return self.one(node["child"]).alias(*node["names"])

    def updateField(self, node):
        child = self.one(node["child"])
        if "value" in node:
            return child.withField(node["name"], self.one(node["value"]))
        return child.dropFields(node["name"])

    def lambda_(self, node):
        variables = [UnresolvedNamedLambdaVariable([name]) for name in node["params"]]
        self.variables.update(zip(node["params"], variables))
        return Column(LambdaFunction(self.one(node["body"])._expr, variables))

    def window(self, node):
        spec = Window.partitionBy(*self.all(node["partitionBy"])).orderBy(*map(self.sort_key, node["orderBy"]))
        if frame := node.get("frame"):
            start = offset(frame.get("start"), Window.unboundedPreceding)
            end = offset(frame.get("end"), Window.unboundedFollowing)
            spec = (spec.rowsBetween if frame["unit"] == "rows" else spec.rangeBetween)(start, end)
        return self.one(node["child"]).over(spec)

    def alias(self, node):
        return self.one(node["child"]).alias(node["name"])

    def cast(self, node):
        child = self.one(node["child"])
        return (child.try_cast if node.get("try") else child.cast)(data_type(node["to"]))

    def extract(self, node):
        return self.one(node["child"])[self.one(node["key"])]
