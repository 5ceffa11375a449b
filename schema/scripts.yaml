Script:
  description: A JavaScript function that runs on the server. It sees its parameters and the language's built-ins.
  type: object
  additionalProperties: false
  required: [source]
  properties:
    source: { type: string, description: "An arrow function, a `function` or a method." }
    args: { $ref: "#/TaggedJson", description: Passed as the last argument of each call. }
    returns:
      {
        $ref: "#/ResultType",
        description: "If absent, it is inferred from the source, or else from the first results.",
      }

ResultType:
  oneOf:
    - $ref: "#/Shape"
    - $ref: "types.yaml#/DdlType"

TaggedJson:
  description: |
    JSON text, in which an object with the key `$` stands for a value that JSON lacks: `{"$": "undefined"}`, or
    `{"$": tag, "value": …}` with the tag `number` (`"NaN"`, `"-0"`, `"Infinity"`), `bigint` (digits), `Date`
    (milliseconds), `RegExp` (source and flags), `Map` and `Object` (entries), `Set` or a typed array's name (items).
  type: string

Shape:
  description: |
    A data type with its form in JavaScript, where a struct is an object or a tuple. A NULL that is read where
    `nullable` is false is an error.
  x-tagged-by: kind
  oneOf:
    - $ref: "#/AtomShape"
    - $ref: "#/ArrayShape"
    - $ref: "#/MapShape"
    - $ref: "#/RecordShape"

AtomShape:
  type: object
  additionalProperties: false
  required: [kind, type, nullable]
  properties:
    kind: { const: atom }
    type: { $ref: "types.yaml#/AtomicType" }
    nullable: { type: boolean }

ArrayShape:
  type: object
  additionalProperties: false
  required: [kind, element, nullable]
  properties:
    kind: { const: array }
    element: { $ref: "#/Shape" }
    nullable: { type: boolean }

MapShape:
  type: object
  additionalProperties: false
  required: [kind, key, value, nullable]
  properties:
    kind: { const: map }
    key: { $ref: "#/Shape" }
    value: { $ref: "#/Shape" }
    nullable: { type: boolean }

RecordShape:
  description: A `struct` finds its fields by name, and a `tuple` by position.
  type: object
  additionalProperties: false
  required: [kind, fields, nullable]
  properties:
    kind: { type: string, enum: [struct, tuple] }
    fields: { type: array, items: { $ref: "#/ShapeField" } }
    nullable: { type: boolean }

ShapeField:
  type: object
  additionalProperties: false
  required: [name, shape]
  properties:
    name: { type: string }
    shape: { $ref: "#/Shape" }

Encoding:
  description: |
    How a row is one JavaScript value, its element. A record's fields are the columns, and any other shape is the only
    column. Where an encoding is absent, the element is an object of all columns.
  oneOf:
    - $ref: "#/Shape"
    - $ref: "#/InferredEncoding"

InferredEncoding:
  description: The shape that the server found for the elements that this node makes.
  type: object
  additionalProperties: false
  required: [kind, node]
  properties:
    kind: { const: inferred }
    node: { $ref: "relations.yaml#/NodeId" }

Aggregator:
  description: |
    Each partition's values are reduced to a state, the states are merged, and `finish` makes the result. Without `zero`
    the first value is the first state, without `merge` states are merged by `reduce`, and without `finish` the state is
    the result.
  type: object
  additionalProperties: false
  required: [reduce]
  properties:
    zero: { type: string, description: The source of a function that makes the first state. }
    zeroValue: { $ref: "#/TaggedJson", description: In place of `zero`. }
    reduce: { type: string }
    merge: { type: string }
    finish: { type: string }
    args: { $ref: "#/TaggedJson", description: Passed as the last argument of each of the functions. }
    returns: { $ref: "#/ResultType" }

UserFunction:
  description: Give one of `scalar` and `aggregate`, with its `returns`.
  type: object
  additionalProperties: false
  required: [name]
  properties:
    name: { type: string, description: What generated column names and errors call it. }
    scalar: { $ref: "#/Script" }
    aggregate: { $ref: "#/Aggregator" }

UserCall:
  type: object
  additionalProperties: false
  required: [kind, function, args]
  properties:
    kind: { const: userCall }
    function: { $ref: "#/UserFunction" }
    args: { $ref: "expressions.yaml#/Expressions" }

MapElements:
  description: |
    Calls a function with each element or, for `mapPartitions`, with an iterable of each partition's. `keyBy` gives pairs
    of the result and the element, and `mapValues` replaces the second of each pair. `createDataFrame` is a `map` whose
    `returns` may rename a record's fields by position.
  type: object
  additionalProperties: false
  required: [kind, input, method, function]
  properties:
    kind: { const: mapElements }
    input: { $ref: "relations.yaml#/NodeId" }
    encoding: { $ref: "#/Encoding" }
    method:
      type: string
      enum: [filter, map, flatMap, mapPartitions, mapPartitionsWithIndex, keyBy, mapValues, createDataFrame]
    function: { $ref: "#/Script" }

Glom:
  description: An array of each partition's elements.
  type: object
  additionalProperties: false
  required: [kind, input]
  properties:
    kind: { const: glom }
    input: { $ref: "relations.yaml#/NodeId" }
    encoding: { $ref: "#/Encoding" }

ZipWithIndex:
  description: Pairs of each element and its position, from 0.
  type: object
  additionalProperties: false
  required: [kind, input]
  properties:
    kind: { const: zipWithIndex }
    input: { $ref: "relations.yaml#/NodeId" }
    encoding: { $ref: "#/Encoding" }

ReduceElements:
  description: One element made from all, or none if there are none.
  type: object
  additionalProperties: false
  required: [kind, input, aggregator]
  properties:
    kind: { const: reduceElements }
    input: { $ref: "relations.yaml#/NodeId" }
    encoding: { $ref: "#/Encoding" }
    aggregator: { $ref: "#/Aggregator" }

KeyedElements:
  description: Splits each element into a key and a value. Without `key`, the elements are pairs of those already.
  type: object
  additionalProperties: false
  properties:
    encoding: { $ref: "#/Encoding" }
    key: { $ref: "#/Script" }
    mapValues: { type: array, items: { $ref: "#/Script" }, description: Applied to each value in turn. }

AggregateGroups:
  description: A tuple of each key and its aggregates, which see the value's columns. With no aggregates, the key itself.
  type: object
  additionalProperties: false
  required: [kind, input, keyed, aggregates]
  properties:
    kind: { const: aggregateGroups }
    input: { $ref: "relations.yaml#/NodeId" }
    keyed: { $ref: "#/KeyedElements" }
    aggregates:
      type: array
      items:
        type: object
        additionalProperties: false
        required: [expression]
        properties:
          expression: { $ref: "expressions.yaml#/Expression" }
          shape: { $ref: "#/Shape" }

ReduceGroups:
  description: A pair of each key and what the aggregator makes of its values.
  type: object
  additionalProperties: false
  required: [kind, input, keyed, aggregator]
  properties:
    kind: { const: reduceGroups }
    input: { $ref: "relations.yaml#/NodeId" }
    keyed: { $ref: "#/KeyedElements" }
    aggregator: { $ref: "#/Aggregator" }

CollectGroups:
  description: A pair of each key and an array of its values.
  type: object
  additionalProperties: false
  required: [kind, input, keyed]
  properties:
    kind: { const: collectGroups }
    input: { $ref: "relations.yaml#/NodeId" }
    keyed: { $ref: "#/KeyedElements" }

MapGroups:
  description: Calls a function with each key and an iterable of its values. If `flat`, it returns an iterable of elements.
  type: object
  additionalProperties: false
  required: [kind, input, keyed, function]
  properties:
    kind: { const: mapGroups }
    input: { $ref: "relations.yaml#/NodeId" }
    keyed: { $ref: "#/KeyedElements" }
    function: { $ref: "#/Script" }
    flat: { type: boolean }

Cogroup:
  description: Calls a function with each key and an iterable of each side's values. It returns an iterable of elements.
  type: object
  additionalProperties: false
  required: [kind, left, right, leftKeyed, rightKeyed, function]
  properties:
    kind: { const: cogroup }
    left: { $ref: "relations.yaml#/NodeId" }
    right: { $ref: "relations.yaml#/NodeId" }
    leftKeyed: { $ref: "#/KeyedElements" }
    rightKeyed: { $ref: "#/KeyedElements" }
    function: { $ref: "#/Script" }
