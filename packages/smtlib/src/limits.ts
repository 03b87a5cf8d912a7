/** Scripts past these limits are refused, where they would otherwise exhaust time or memory. */
export const LIMITS = {
  numeralDigits: 1_000_000,
  decimalDigits: 100_000,
  /** Arguments of the applications that the macros of one command expand to. */
  expansion: 5_000_000,
  /** Sort symbols in one sort, with definitions expanded. */
  sortSymbols: 1_000,
  sortLength: 100_000,
} as const;
