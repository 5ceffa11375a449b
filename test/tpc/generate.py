"""generate.py SUITE SCALE FOLDER: writes a TPC suite's tables as Parquet, and its queries as queries.json."""

import importlib
import json
import pathlib
import re
import subprocess
import sys

import duckdb

suite, scale, folder = sys.argv[1], float(sys.argv[2]), pathlib.Path(sys.argv[3])
folder.mkdir(parents=True, exist_ok=True)

package = pathlib.Path(importlib.import_module(f"duckdb_extension_{suite}").__path__[0])
database = duckdb.connect()
database.load_extension(str(next(package.rglob("*.duckdb_extension"))))

if suite == "tpch":
    generator = pathlib.Path(sys.executable).with_name("tpchgen-cli")
    subprocess.run([generator, "parquet", "--scale-factor", str(scale), "--output-dir", folder], check=True)
else:
    database.execute("CALL dsdgen(sf = ?)", [scale])
    for (table,) in database.execute("SHOW TABLES").fetchall():
        database.table(table).write_parquet(str(folder / f"{table}.parquet"))

# In Spark, double quotes make a string and backticks a name.
rows = database.execute(f"SELECT query FROM {suite}_queries() ORDER BY query_nr").fetchall()
(folder / "queries.json").write_text(json.dumps([re.sub(r'"([^"]*)"', r"`\1`", query) for (query,) in rows]))
