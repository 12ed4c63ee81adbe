export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const DECIMAL_SEPARATORS = [".", ","] as const;

/** The lowest `max_depth` that can be set, so that ordinary data never needs the settings. */
export const ALWAYS_ALLOWED_DEPTH = 10;

export type DateOrder = (typeof DATE_ORDERS)[number];
export type DecimalSeparator = (typeof DECIMAL_SEPARATORS)[number];

/** Each decides only what a document leaves open. */
export interface Conventions {
  dateOrder?: DateOrder;
  decimalSeparator?: DecimalSeparator;
  /** Of files that are not Unicode. */
  encoding?: string;
}

export interface Limits {
  /** The most that a response or a document may hold, also once unpacked. */
  maxBodyMb: number;
  /** How deeply data may be nested. */
  maxDepth: number;
}

/** The part of `config.yaml` that the script thread needs. */
export interface ScriptSettings {
  formats: Conventions;
  limits: Limits;
}

export interface SettingsServices {
  "settings.read"(payload: null): ScriptSettings;
}
