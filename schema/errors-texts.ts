export type TextsErrorClass = "INTERNAL_ERROR";
