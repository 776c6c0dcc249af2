export type PlotKind = 'op' | 'dc' | 'ac' | 'tran' | 'tf' | 'noise';

export interface Signal {
  /** As in a raw file, in lower case: `time`, `v(out)`, `i(v1)`. */
  name: string;
  /** A unit symbol such as `V`, `A`, `s` or `Hz`; empty for a ratio. */
  unit: string;
  real: Float64Array;
  imaginary?: Float64Array;
}

export interface Plot {
  kind: PlotKind;
  /** The plot's name in a raw file. */
  name: string;
  /** The swept variable comes first, where the analysis has one. */
  signals: Signal[];
}

export interface Problem {
  severity: 'error' | 'warning';
  message: string;
  file?: string;
  line?: number;
  /** Top-level elements at fault, in lower case. */
  elements?: string[];
  /** Nodes at fault, in lower case. */
  nodes?: string[];
}

export interface Results {
  plots: Plot[];
  problems: Problem[];
}
