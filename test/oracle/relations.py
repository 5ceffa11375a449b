"""Planwire's plans as PySpark DataFrames, through the calls that a PySpark user would make."""

import pyarrow as pa
from pyspark.sql.connect.dataframe import DataFrame
from pyspark.sql.connect.plan import LocalRelation

from expressions import Expressions, data_type


class Translator:
    """Has one method for each kind of relation. It gets the relation, and its input if it has one."""

    def __init__(self, spark, folder):
        self.spark = spark
        self.folder = folder
        self.frames = {}
        self.expressions = Expressions(self.frames)

    def plan(self, nodes):
        for node in nodes:
            relation = node["relation"]
            inputs = [self.frames[relation["input"]]] if "input" in relation else []
            self.frames[node["id"]] = getattr(self, relation["kind"])(relation, *inputs)
        return self.frames[nodes[-1]["id"]]

    def range(self, node):
        return self.spark.range(int(node["start"]), int(node["end"]), int(node["step"]), node.get("partitions"))

    def local(self, node):
        table = pa.ipc.open_stream(node["arrow"]).read_all()
        table.validate(full=True)
        return DataFrame(LocalRelation(table, data_type(node["schema"]).json()), self.spark)

    def read(self, node):
        reader = self.spark.read.format(node["format"]).options(**node.get("options", {}))
        if "schema" in node:
            reader = reader.schema(data_type(node["schema"]))
        return reader.load([str(self.folder / path) for path in node["paths"]])

    def project(self, node, frame):
        return frame.select(*self.expressions.all(node["columns"]))

    def withColumns(self, node, frame):
        return frame.withColumns({column["name"]: self.expressions.one(column["child"]) for column in node["columns"]})

    def renameColumns(self, node, frame):
        return frame.withColumnsRenamed({rename["from"]: rename["to"] for rename in node["renames"]})

    def toDF(self, node, frame):
        return frame.toDF(*node["names"])

    def drop(self, node, frame):
        return frame.drop(*node.get("names", []), *self.expressions.all(node.get("columns", [])))

    def subqueryAlias(self, node, frame):
        return frame.alias(node["name"])

    def conform(self, node, frame):
        """PySpark has no encoders."""
        return frame

    def filter(self, node, frame):
        return frame.filter(self.expressions.one(node["condition"]))

    def aggregate(self, node, frame):
        aggregates = node["columns"][len(node["groupBy"]) :]
        return frame.groupBy(*self.expressions.all(node["groupBy"])).agg(*self.expressions.all(aggregates))

    def join(self, node):
        on = self.expressions.one(node["condition"]) if "condition" in node else node.get("using")
        return self.frames[node["left"]].join(self.frames[node["right"]], on, node["joinType"])

    def sort(self, node, frame):
        return frame.sort(*[self.expressions.sort_key(key) for key in node["keys"]])

    def limit(self, node, frame):
        return frame.limit(node["count"]["value"])
