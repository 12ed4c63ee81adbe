// Numbers of twice a float's precision, as the unevaluated sum of two floats.

export interface Wide {
  readonly high: number;
  /** At most half a unit in the last place of `high`. */
  readonly low: number;
}

/** What rounding lost from `a + b`. */
export function sumError(a: number, b: number): number {
  const sum = a + b;
  const fromB = sum - a;
  return a - (sum - fromB) + (b - fromB);
}

/** The leading 26 bits, so that the product of two halves is exact. */
function upperHalf(value: number): number {
  const spread = value * (2 ** 27 + 1);
  return spread - (spread - value);
}

/** What rounding lost from `a * b`. */
export function productError(a: number, b: number): number {
  const upperA = upperHalf(a);
  const upperB = upperHalf(b);
  const lowerA = a - upperA;
  const lowerB = b - upperB;
  return upperA * upperB - a * b + upperA * lowerB + lowerA * upperB + lowerA * lowerB;
}

export function wide(a: number, b: number = 0): Wide {
  return { high: a + b, low: sumError(a, b) };
}

export function wideSum(a: Wide, b: Wide): Wide {
  return wide(a.high + b.high, sumError(a.high, b.high) + a.low + b.low);
}

export function wideDifference(a: Wide, b: Wide): Wide {
  return wide(a.high - b.high, sumError(a.high, -b.high) + a.low - b.low);
}

export function wideProduct(a: Wide, b: Wide): Wide {
  return wide(a.high * b.high, productError(a.high, b.high) + a.high * b.low + a.low * b.high);
}

export function wideQuotient(a: Wide, b: Wide): Wide {
  const estimate = a.high / b.high;
  const remainder = a.high - estimate * b.high - productError(estimate, b.high);
  return wide(estimate, (remainder + a.low - estimate * b.low) / b.high);
}

export function wideRoot(value: Wide): Wide {
  const root = Math.sqrt(value.high);
  if (root === 0) return value;
  return wide(root, (value.high - root * root - productError(root, root) + value.low) / (2 * root));
}

/** Sums a series to full precision. `next` makes each term from the one before. */
export function wideSeries(first: Wide, next: (term: Wide, index: number) => Wide): Wide {
  let sum = first;
  let term = first;
  for (let index = 1; Math.abs(term.high) > Math.abs(sum.high) * 1e-33; index++) {
    term = next(term, index);
    sum = wideSum(sum, term);
  }
  return sum;
}
