// The arithmetic of expressions. The host folds constants with it too, so that no JavaScript engine's maths is used.

export enum Operation {
  Constant,
  Input,
  Time,

  Frequency,
  Choose,
  Table,
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Power,
  Minimum,
  Maximum,
  Atan2,
  Less,
  LessOrEqual,
  Equal,
  Abs,
  Sqrt,
  Exp,
  Ln,
  Log10,
  Sin,
  Cos,
  Tan,
  Asin,
  Acos,
  Atan,
  Sinh,
  Cosh,
  Tanh,
  Asinh,
  Acosh,
  Atanh,
  Floor,
  Nearest,
  Sign,
}

/** Beyond this the exponential goes on as a straight line, so that Newton's method can come back. */
const LARGEST_EXPONENT = 228.0;
/** Keeps a quotient finite while an iterate passes through zero. */
const TINY = 1e-32;

/** The slopes of the last operation against its operands. */
@unmanaged
export class Slopes {
  a: f64;
  b: f64;
}

export const slopes = changetype<Slopes>(memory.data(offsetof<Slopes>(), 16));

/** @inline */
function result(value: f64, byA: f64, byB: f64 = 0): f64 {
  slopes.a = byA;
  slopes.b = byB;
  return value;
}

/** A negative base keeps its sign under a whole exponent; under any other, its size is used. */
function raise(a: f64, b: f64): f64 {
  if (b === 2) return result(a * a, 2 * a, a === 0 ? 0 : a * a * Math.log(abs(a)));
  if (a === 0) return result(b > 0 ? 0 : Math.pow(TINY, b), f64(b === 1));
  const value = Math.pow(b === floor(b) ? a : abs(a), b);
  return result(value, (b * value) / a, value * Math.log(abs(a)));
}

export function operate(operation: Operation, a: f64, b: f64): f64 {
  switch (operation) {
    case Operation.Add:
      return result(a + b, 1, 1);
    case Operation.Subtract:
      return result(a - b, 1, -1);
    case Operation.Multiply:
      return result(a * b, b, a);
    case Operation.Divide:
      return b === 0 ? result(a / TINY, 0) : result(a / b, 1 / b, -a / (b * b));
    case Operation.Remainder:
      return result(a % b, 1, -trunc(a / b));
    case Operation.Power:
      return raise(a, b);
    case Operation.Minimum:
      return a <= b ? result(a, 1) : result(b, 0, 1);
    case Operation.Maximum:
      return a >= b ? result(a, 1) : result(b, 0, 1);
    case Operation.Atan2:
      return result(Math.atan2(a, b), b / (a * a + b * b + TINY), -a / (a * a + b * b + TINY));
    case Operation.Less:
      return result(f64(a < b), 0);
    case Operation.LessOrEqual:
      return result(f64(a <= b), 0);
    case Operation.Equal:
      return result(f64(a === b), 0);
    case Operation.Abs:
      return result(abs(a), a < 0 ? -1 : 1);
    case Operation.Sqrt:
      return a > 0 ? result(sqrt(a), 0.5 / sqrt(a)) : result(0, 0);
    case Operation.Exp: {
      const grown = Math.exp(min(a, LARGEST_EXPONENT));
      return result(grown * (1 + max(0, a - LARGEST_EXPONENT)), grown);
    }
    case Operation.Ln:
      return a > 0 ? result(Math.log(a), 1 / a) : result(Math.log(TINY - a), 0);
    case Operation.Log10:
      return a > 0 ? result(Math.log10(a), Math.LOG10E / a) : result(Math.log10(TINY - a), 0);
    case Operation.Sin:
      return result(Math.sin(a), Math.cos(a));
    case Operation.Cos:
      return result(Math.cos(a), -Math.sin(a));
    case Operation.Tan: {
      const tan = Math.tan(a);
      return result(tan, 1 + tan * tan);
    }
    case Operation.Asin:
      return abs(a) < 1 ? result(Math.asin(a), 1 / sqrt(1 - a * a)) : result(Math.asin(Math.sign(a)), 0);
    case Operation.Acos:
      return abs(a) < 1 ? result(Math.acos(a), -1 / sqrt(1 - a * a)) : result(Math.acos(Math.sign(a)), 0);
    case Operation.Atan:
      return result(Math.atan(a), 1 / (1 + a * a));
    case Operation.Sinh:
      return result(Math.sinh(a), Math.cosh(a));
    case Operation.Cosh:
      return result(Math.cosh(a), Math.sinh(a));
    case Operation.Tanh: {
      const tanh = Math.tanh(a);
      return result(tanh, 1 - tanh * tanh);
    }
    case Operation.Asinh:
      return result(Math.asinh(a), 1 / sqrt(a * a + 1));
    case Operation.Acosh:
      return a > 1 ? result(Math.acosh(a), 1 / sqrt(a * a - 1)) : result(0, 0);
    case Operation.Atanh:
      return result(Math.atanh(a), 1 / (1 - a * a));
    case Operation.Floor:
      return result(floor(a), 0);
    case Operation.Nearest:
      return result(nearest(a), 0);
    default:
      return result(Math.sign(a), 0);
  }
}

/** Whether an operation on these operands has a real, finite meaning; `operate` stretches those that have not. */
export function isDefinedFor(operation: Operation, a: f64, b: f64): bool {
  if (operation === Operation.Divide || operation === Operation.Remainder) return b !== 0;
  if (operation === Operation.Sqrt) return a >= 0;
  if (operation === Operation.Ln || operation === Operation.Log10) return a > 0;
  if (operation === Operation.Asin || operation === Operation.Acos) return abs(a) <= 1;
  return operation !== Operation.Acosh || a >= 1;
}
