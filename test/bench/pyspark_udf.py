"""The peer of lambdas.js. It runs the query once for each line of its input, and prints the result."""

import json
import os
import sys

os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)

from pyspark.sql import SparkSession
from pyspark.sql import functions as F

spark = (
    SparkSession.builder.master(f"local[{os.cpu_count()}]")
    .config("spark.driver.memory", "4g")
    .config("spark.driver.bindAddress", "127.0.0.1")
    .config("spark.ui.enabled", "false")
    .config("spark.ui.showConsoleProgress", "false")
    .config("spark.log.level", "ERROR")
    .getOrCreate()
)


# Spark converts a tuple faster than a dict.
@F.udf("total DOUBLE, tag STRING", useArrow=True)
def transform(id, amount, label):
    return amount * 1.2 + id, f"{label}!"


table = spark.read.parquet(sys.argv[1])
for _ in sys.stdin:
    results = table.select(transform("id", "amount", "label").alias("result")).select("result.*")
    print(json.dumps(results.agg(F.count("*"), F.max("total"), F.sum(F.length("tag"))).first()), flush=True)
spark.stop()
