/** Scripts past these limits are refused, where they would otherwise exhaust time or memory. */
export const LIMITS = {
  numeralDigits: 1_000_000,
  decimalDigits: 100_000,
  /** Steps of macro expansion in one command. */
  expansion: 2_000_000,
  /** Sort symbols in one sort, with definitions expanded. */
  sortSymbols: 1_000,
  sortLength: 100_000,
} as const;
