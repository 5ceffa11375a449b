/** The session's settings that change what a query means. */
export interface Settings {
  /** Whether overflow, division by zero and a bad cast are errors, rather than NULL or a wrapped value. */
  readonly ansi: boolean;
  /** A region such as `Europe/Paris`, an offset such as `+02:00`, or `UTC`. */
  readonly timeZone: string;
  /** The tenant's name. */
  readonly user: string;
}

export const DEFAULT_SETTINGS: Omit<Settings, "user"> = { ansi: true, timeZone: "UTC" };
