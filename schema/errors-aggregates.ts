export type AggregatesErrorClass = "INTERNAL_ERROR";
