// Exact arithmetic for unit factors, so that two spellings of one unit are equal and not merely close.

/** An exact number: `numerator / denominator × π^pi`, in lowest terms. */
export interface Exact {
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly pi: number;
}

export function exact(numerator: bigint, denominator = 1n, pi = 0): Exact {
  let [a, b] = [numerator < 0n ? -numerator : numerator, denominator];
  while (b !== 0n) [a, b] = [b, a % b];
  return { numerator: numerator / a, denominator: denominator / a, pi };
}

export const ZERO: Exact = exact(0n);
export const ONE: Exact = exact(1n);

export function times(a: Exact, b: Exact): Exact {
  return exact(a.numerator * b.numerator, a.denominator * b.denominator, a.pi + b.pi);
}

/** For positive numbers. */
export function power({ numerator, denominator, pi }: Exact, exponent: number): Exact {
  const [top, bottom] = exponent < 0 ? [denominator, numerator] : [numerator, denominator];
  const magnitude = BigInt(Math.abs(exponent));
  return { numerator: top ** magnitude, denominator: bottom ** magnitude, pi: pi * exponent };
}

/** For numbers without π. */
export function minus(a: Exact, b: Exact): Exact {
  return exact(a.numerator * b.denominator - b.numerator * a.denominator, a.denominator * b.denominator);
}

export function equal(a: Exact, b: Exact): boolean {
  return a.numerator === b.numerator && a.denominator === b.denominator && a.pi === b.pi;
}

export function toNumber({ numerator, denominator, pi }: Exact): number {
  // Dividing in decimal first rounds once, where two conversions and a division would round three times.
  const digits = 30 + denominator.toString().length;
  const ratio = Number(`${(numerator * 10n ** BigInt(digits)) / denominator}e-${digits}`);
  return pi < 0 ? ratio / Math.PI ** -pi : ratio * Math.PI ** pi;
}
