export type FormatsErrorClass = "INTERNAL_ERROR";
