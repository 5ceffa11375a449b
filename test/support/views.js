// Views for cases that are SQL text.

const VIEWS = {
  l: "VALUES (1, 'p'), (2, 'q') AS t(k, a)",
  r: "VALUES (2, 'x'), (3, 'y') AS t(k, b)",
  w: "VALUES (1, 1, 'u'), (2, 2, NULL), (3, 4, 'z') AS t(i, v, s)",
  staff: `VALUES (1, 'Ada', 'lab', 300, NULL, DATE'2020-01-10'), (2, 'Bo', 'lab', 200, 1, DATE'2020-01-12'),
    (3, 'Cy', 'shop', 200, 1, DATE'2021-06-01'), (4, 'Di', 'shop', NULL, 3, DATE'2021-06-01'),
    (5, 'Ed', NULL, 150, 3, NULL), (6, 'Flo', 'lab', 200, 2, DATE'2022-02-28') AS t(id, name, dept, pay, boss, since)`,
  depts: "VALUES ('lab', 1.5, array(1, 2)), ('shop', NULL, array()), ('yard', 0.5, NULL) AS t(dept, rate, floors)",
};

const prepared = new WeakSet();

/** Wraps a case so that the views exist in its session. */
export const withViews = (run) => async (spark) => {
  if (!prepared.has(spark)) {
    for (const [name, rows] of Object.entries(VIEWS))
      await spark.execute(`CREATE TEMP VIEW ${name} AS SELECT * FROM ${rows}`);
    prepared.add(spark);
  }
  return run(spark);
};
