export type CollectionsErrorClass = "INTERNAL_ERROR";
