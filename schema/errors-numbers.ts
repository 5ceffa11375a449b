export type NumbersErrorClass = "INTERNAL_ERROR";
