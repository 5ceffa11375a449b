Plan:
  description: |
    A query as a flat table of nodes. A node refers only to nodes listed before it, and the last one is the result.
    A subplan that is used twice is listed once.
  type: array
  minItems: 1
  items: { $ref: "#/Node" }

Node:
  type: object
  additionalProperties: false
  required: [id, relation]
  properties:
    id: { $ref: "#/NodeId" }
    relation: { $ref: "#/Relation" }
    origin: { type: string, description: "Where the user's program built the node (`app.ts:12:8`). Errors quote it." }

NodeId:
  description: |
    Unique within a plan. A session that meets the same id again, with the same content and inputs, may reuse its
    analysis, which includes the files that a `read` listed. Use a new id to read afresh.
  type: integer
  minimum: 0

Relation:
  x-tagged-by: kind
  oneOf:
    - $ref: "#/Range"
    - $ref: "#/LocalRelation"
    - $ref: "#/Read"
    - $ref: "#/Project"
    - $ref: "#/WithColumns"
    - $ref: "#/RenameColumns"
    - $ref: "#/ToDF"
    - $ref: "#/Drop"
    - $ref: "#/SubqueryAlias"
    - $ref: "#/Conform"
    - $ref: "#/Filter"
    - $ref: "#/Aggregate"
    - $ref: "#/Join"
    - $ref: "#/Sort"
    - $ref: "#/Limit"

Range:
  description: One `long` column, `id`, from `start` up to but without `end`.
  type: object
  additionalProperties: false
  required: [kind, start, end, step]
  properties:
    kind: { const: range }
    start: { $ref: "types.yaml#/Int64" }
    end: { $ref: "types.yaml#/Int64" }
    step: { $ref: "types.yaml#/Int64" }
    partitions: { type: integer, minimum: 1, maximum: 2147483647 }

LocalRelation:
  description: Rows that the client supplies.
  type: object
  additionalProperties: false
  required: [kind, schema, arrow]
  properties:
    kind: { const: local }
    schema: { $ref: "types.yaml#/StructType" }
    arrow:
      $ref: "types.yaml#/Bytes"
      description: An Arrow IPC stream whose columns have the Arrow types of `schema`, by position.

Read:
  description: Files in the tenant's folder.
  type: object
  additionalProperties: false
  required: [kind, format, paths]
  properties:
    kind: { const: read }
    format: { type: string }
    paths: { type: array, minItems: 1, items: { type: string } }
    options: { type: object, additionalProperties: { type: string } }
    schema:
      oneOf:
        - $ref: "types.yaml#/StructType"
        - $ref: "types.yaml#/DdlType"

Project:
  type: object
  additionalProperties: false
  required: [kind, input, columns]
  properties:
    kind: { const: project }
    input: { $ref: "#/NodeId" }
    columns: { $ref: "expressions.yaml#/Expressions" }

WithColumns:
  description: Replaces the columns of these names in place, and appends the others.
  type: object
  additionalProperties: false
  required: [kind, input, columns]
  properties:
    kind: { const: withColumns }
    input: { $ref: "#/NodeId" }
    columns: { type: array, items: { $ref: "expressions.yaml#/Alias" } }

RenameColumns:
  description: Applies the renames in order. A name that no column has is ignored.
  type: object
  additionalProperties: false
  required: [kind, input, renames]
  properties:
    kind: { const: renameColumns }
    input: { $ref: "#/NodeId" }
    renames:
      type: array
      items:
        type: object
        additionalProperties: false
        required: [from, to]
        properties:
          from: { type: string }
          to: { type: string }

ToDF:
  description: Renames every column, by position.
  type: object
  additionalProperties: false
  required: [kind, input, names]
  properties:
    kind: { const: toDF }
    input: { $ref: "#/NodeId" }
    names: { type: array, items: { type: string } }

Drop:
  description: Removes columns, by exact name or by reference. One that is not there is ignored.
  type: object
  additionalProperties: false
  required: [kind, input]
  properties:
    kind: { const: drop }
    input: { $ref: "#/NodeId" }
    names: { type: array, items: { type: string } }
    columns: { $ref: "expressions.yaml#/Expressions" }

SubqueryAlias:
  description: Gives the input's columns a qualifier.
  type: object
  additionalProperties: false
  required: [kind, input, name]
  properties:
    kind: { const: subqueryAlias }
    input: { $ref: "#/NodeId" }
    name: { type: string }

Conform:
  description: Checks that the input has the columns of `schema`, and widens them to its types. Other columns stay.
  type: object
  additionalProperties: false
  required: [kind, input, schema]
  properties:
    kind: { const: conform }
    input: { $ref: "#/NodeId" }
    schema: { $ref: "types.yaml#/StructType" }
    byPosition: { type: boolean, description: "Match columns by position, and take the names of `schema`." }

Filter:
  type: object
  additionalProperties: false
  required: [kind, input, condition]
  properties:
    kind: { const: filter }
    input: { $ref: "#/NodeId" }
    condition: { $ref: "expressions.yaml#/Expression" }

Aggregate:
  description: One row per group. `columns` is the whole output, so it repeats the keys that it wants.
  type: object
  additionalProperties: false
  required: [kind, input, groupBy, columns]
  properties:
    kind: { const: aggregate }
    input: { $ref: "#/NodeId" }
    groupBy: { $ref: "expressions.yaml#/Expressions" }
    columns: { $ref: "expressions.yaml#/Expressions" }

Join:
  description: Give `condition` or `using`. With neither, every pair of rows matches.
  type: object
  additionalProperties: false
  required: [kind, left, right, joinType]
  properties:
    kind: { const: join }
    left: { $ref: "#/NodeId" }
    right: { $ref: "#/NodeId" }
    joinType: { $ref: "#/JoinType" }
    condition: { $ref: "expressions.yaml#/Expression" }
    using: { type: array, items: { type: string } }

Sort:
  type: object
  additionalProperties: false
  required: [kind, input, keys]
  properties:
    kind: { const: sort }
    input: { $ref: "#/NodeId" }
    keys: { type: array, minItems: 1, items: { $ref: "expressions.yaml#/SortKey" } }

Limit:
  type: object
  additionalProperties: false
  required: [kind, input, count]
  properties:
    kind: { const: limit }
    input: { $ref: "#/NodeId" }
    count: { $ref: "expressions.yaml#/Expression" }

JoinType:
  type: string
  enum: [inner, cross, leftOuter, rightOuter, fullOuter, leftSemi, leftAnti]
