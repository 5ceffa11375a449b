export { parsePositional, parseUnits } from "../../../../schema/parse-interval.js";
