import { DatasetRows } from "./rows.js";

/** The methods of a Dataset that decide its partitions. */
export abstract class DatasetPartitions<T> extends DatasetRows<T> {}
