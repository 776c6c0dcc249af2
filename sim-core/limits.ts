/** Where a deck is refused rather than left to exhaust time or memory. docs/spice.md lists them. */
export const LIMITS = {
  includeDepth: 32,
  includes: 2000,
  subcircuitDepth: 100,
  /** Elements and subcircuit instances, after expansion. */
  elements: 500_000,
  expressionDepth: 200,
  /** Operations in one expression, after its functions are expanded. */
  expressionSize: 100_000,
  /** Numbers in the results that are kept in memory: 1 GB. */
  values: 125_000_000,
  /** Points in one analysis. */
  points: 100_000_000,
  runs: 10_000,
  errors: 50,
} as const;
