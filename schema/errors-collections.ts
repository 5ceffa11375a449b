export type CollectionsErrorClass =
  | "COLLECTION_SIZE_LIMIT_EXCEEDED"
  | "COMPARATOR_RETURNS_NULL"
  | "INVALID_ARRAY_INDEX_IN_ELEMENT_AT"
  | "INVALID_INDEX_OF_ZERO"
  | "INVALID_PARAMETER_VALUE"
  | "_LEGACY_ERROR_TEMP_2128" // A map's keys and values differ in number.
  | "_LEGACY_ERROR_TEMP_3242"; // A sequence of dates has a step of less than a day.
