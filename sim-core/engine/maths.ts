import type { Kernel } from './kernel.ts';

/** Functions that give the same bits in every JavaScript engine, because the kernel computes them. */
export class Maths {
  private readonly kernel: Kernel;
  private readonly codes: Map<string, number>;

  constructor(kernel: Kernel) {
    this.kernel = kernel;
    this.codes = new Map(kernel.layout.members('Operation').map((name, code) => [name, code]));
  }

  /** The code of a member of the kernel's `Operation`. */
  code(operation: string): number {
    return this.codes.get(operation) ?? this.kernel.layout.code('Operation', operation);
  }

  apply(operation: string, a: number, b = 0): number {
    return this.kernel.call.operate(this.code(operation), a, b);
  }

  isDefinedFor(operation: string, a: number, b: number): boolean {
    return this.kernel.call.isDefinedFor(this.code(operation), a, b) !== 0;
  }

  ln(x: number): number {
    return this.apply('Ln', x);
  }

  log10(x: number): number {
    return this.apply('Log10', x);
  }

  power(base: number, exponent: number): number {
    return this.apply('Power', base, exponent);
  }

  sin(x: number): number {
    return this.apply('Sin', x);
  }

  cos(x: number): number {
    return this.apply('Cos', x);
  }

  /** The angle of a complex number, in degrees. */
  phase(real: number, imaginary: number): number {
    return (this.apply('Atan2', imaginary, real) * 180) / Math.PI;
  }
}
