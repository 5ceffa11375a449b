/** A case that evaluates expressions on the column `x`, which holds these strings and a NULL. */
export const overTexts =
  (texts, ...expressions) =>
  (spark) =>
    spark
      .createDataFrame(
        [...texts, null].map((x) => ({ x })),
        "x string",
      )
      .selectExpr("x", ...expressions);

/** Cases for faults to which Spark gives no error class, so that only the failure is compared. */
export const failures = (texts) =>
  Object.fromEntries(
    texts.map((text) => [
      `${text} fails`,
      (spark) =>
        spark
          .sql(text)
          .collect()
          .then(
            () => false,
            (error) => error.errorClass !== "INTERNAL_ERROR",
          ),
    ]),
  );
