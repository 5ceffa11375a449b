export type DatetimesErrorClass = "INTERNAL_ERROR";
