Expression:
  x-tagged-by: kind
  oneOf:
    - $ref: "#/Literal"
    - $ref: "#/ColumnReference"
    - $ref: "#/Star"
    - $ref: "#/Call"
    - $ref: "#/Alias"
    - $ref: "#/Cast"
    - $ref: "#/Extract"
    - $ref: "#/MultiAlias"
    - $ref: "#/UpdateField"
    - $ref: "#/Lambda"
    - $ref: "#/Window"
    - $ref: "#/Subquery"
    - $ref: "#/SqlExpression"
    - $ref: "scripts.yaml#/UserCall"

Expressions:
  type: array
  items: { $ref: "#/Expression" }

Literal:
  description: |
    A constant. Any value but a binary one may be given as text: `"9007199254740993"`, `"1.50"`, `"NaN"`, `"-0.0"`,
    `"2024-03-05"`, `"2024-03-05T08:30:00.000001Z"`. Decimals, dates and timestamps always are,
    and an interval is an ISO 8601 duration: `"P1Y2M"`, `"PT36H0.5S"`.
    Arrays, maps and structs are built by calling `array`, `map` and `named_struct`.
  type: object
  additionalProperties: false
  required: [kind, dataType, value]
  properties:
    kind: { const: literal }
    dataType: { $ref: "types.yaml#/AtomicType" }
    value:
      oneOf:
        - type: ["null", boolean, number, string]
        - $ref: "types.yaml#/Bytes"

ColumnReference:
  type: object
  additionalProperties: false
  required: [kind, name]
  properties:
    kind: { const: column }
    name:
      type: string
      description: "Dots separate a qualifier, a column and its fields. Backticks quote a part: `` t.`a.b` ``."
    relation:
      $ref: "relations.yaml#/NodeId"
      description: Look the name up in this node's output. It tells the sides of a self-join apart.

Star:
  description: Every column, or every column of one relation, or every field of one struct.
  type: object
  additionalProperties: false
  required: [kind]
  properties:
    kind: { const: star }
    target: { type: string, description: "A qualifier or a struct, written as a column's name is." }
    except: { type: array, items: { type: string }, description: Columns to leave out. }
    relation: { $ref: "relations.yaml#/NodeId" }

Call:
  description: A function or an operator, by its name in Spark SQL (`upper`, `sum`, `+`, `<=`, `and`).
  type: object
  additionalProperties: false
  required: [kind, name, args]
  properties:
    kind: { const: call }
    name: { type: string }
    args: { $ref: "#/Expressions" }
    namedArgs:
      {
        type: object,
        additionalProperties: { $ref: "#/Expression" },
        description: Arguments by their parameters' names.,
      }
    distinct: { type: boolean, description: Aggregate over distinct arguments only. }
    filter: { $ref: "#/Expression", description: Aggregate only the rows for which this is true. }
    withinGroup: { type: array, items: { $ref: "#/SortKey" }, description: The order in which to aggregate. }
    ignoreNulls: { type: boolean }

Alias:
  type: object
  additionalProperties: false
  required: [kind, child, name]
  properties:
    kind: { const: alias }
    child: { $ref: "#/Expression" }
    name: { type: string }

Cast:
  type: object
  additionalProperties: false
  required: [kind, child, to]
  properties:
    kind: { const: cast }
    child: { $ref: "#/Expression" }
    to:
      oneOf:
        - $ref: "types.yaml#/DataType"
        - $ref: "types.yaml#/DdlType"
    try: { type: boolean, description: Give NULL where the cast would fail. }

Extract:
  description: A struct's field, an array's element (from 0) or a map's value.
  type: object
  additionalProperties: false
  required: [kind, child, key]
  properties:
    kind: { const: extract }
    child: { $ref: "#/Expression" }
    key: { $ref: "#/Expression" }

SortKey:
  type: object
  additionalProperties: false
  required: [child]
  properties:
    child: { $ref: "#/Expression" }
    descending: { type: boolean }
    nullsFirst: { type: boolean, description: "If absent, NULLs are first when ascending and last when descending." }

MultiAlias:
  description: Names the columns of a generator such as `posexplode`.
  type: object
  additionalProperties: false
  required: [kind, child, names]
  properties:
    kind: { const: multiAlias }
    child: { $ref: "#/Expression" }
    names: { type: array, items: { type: string } }

UpdateField:
  description: A struct with one field set or, without `value`, dropped. Dots in `name` reach into nested structs.
  type: object
  additionalProperties: false
  required: [kind, child, name]
  properties:
    kind: { const: updateField }
    child: { $ref: "#/Expression" }
    name: { type: string }
    value: { $ref: "#/Expression" }

Lambda:
  description: A function as the argument of one such as `transform`. Its body refers to the parameters as columns.
  type: object
  additionalProperties: false
  required: [kind, params, body]
  properties:
    kind: { const: lambda }
    params: { type: array, items: { type: string } }
    body: { $ref: "#/Expression" }

Window:
  description: An aggregate or a window function over the rows around each row.
  type: object
  additionalProperties: false
  required: [kind, child, partitionBy, orderBy]
  properties:
    kind: { const: window }
    child: { $ref: "#/Expression" }
    partitionBy: { $ref: "#/Expressions" }
    orderBy: { type: array, items: { $ref: "#/SortKey" } }
    frame: { $ref: "#/WindowFrame" }

Subquery:
  description: The one value of a plan, whether it has rows, or whether `values` are among them. It may use outer columns.
  type: object
  additionalProperties: false
  required: [kind, form, plan]
  properties:
    kind: { const: subquery }
    form: { type: string, enum: [scalar, exists, in] }
    plan: { $ref: "relations.yaml#/Plan" }
    values: { $ref: "#/Expressions" }

SqlExpression:
  description: An expression in Spark SQL, which may end in an alias.
  type: object
  additionalProperties: false
  required: [kind, text]
  properties:
    kind: { const: sql }
    text: { type: string }

WindowFrame:
  description: Each bound is a constant offset from the current row, negative before it. An absent one is unbounded.
  type: object
  additionalProperties: false
  required: [unit]
  properties:
    unit: { type: string, enum: [rows, range] }
    start: { $ref: "#/FrameBound" }
    end: { $ref: "#/FrameBound" }

FrameBound:
  oneOf:
    - const: currentRow
    - $ref: "#/Expression"
