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

Expressions:
  type: array
  items: { $ref: "#/Expression" }

Literal:
  description: |
    A constant. Any value but a binary one may be given as text: `"9007199254740993"`, `"1.50"`, `"NaN"`, `"-0.0"`,
    `"2024-03-05"`, `"2024-03-05T08:30:00.000001Z"`. Decimals, dates and timestamps always are.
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
    distinct: { type: boolean, description: Aggregate over distinct arguments only. }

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
