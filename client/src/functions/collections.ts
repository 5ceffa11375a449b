// PySpark's name for `map`, which is a built-in of Python.
export { map as create_map } from "./generated/nested.js";
