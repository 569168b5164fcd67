/** Whole cents. */
export type Money = bigint;

/** Whole millionths: a quantity, a unit price or a percentage. */
export type Decimal = bigint;

export interface Precision {
  readonly places: number;
  /** Digits before the point, chosen so that values and their sums fit a 64-bit column. */
  readonly wholeDigits: number;
}

export const MONEY: Precision = { places: 2, wholeDigits: 13 };
export const DECIMAL: Precision = { places: 6, wholeDigits: 12 };

/** The number 1 as a Decimal. */
export const ONE: Decimal = 1_000_000n;

const PLAIN_NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i;

const POWERS_OF_TEN = Array.from({ length: 19 }, (_, power) => 10n ** BigInt(power));

function powerOfTen(power: number): bigint {
  return POWERS_OF_TEN[power] ?? 10n ** BigInt(power);
}

export interface Scaled {
  readonly value: bigint;
  /** False where digits beyond the precision were rounded away. */
  readonly exact: boolean;
}

/** Reads `-12.5` or `1.2e3` as a whole number of units of the last place; null if it is no such number. */
export function scale(text: string, places: number): Scaled | null {
  const match = text.length <= 100 ? PLAIN_NUMBER.exec(text) : null;
  if (!match) return null;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] = match;
  const digits = BigInt(sign + whole + fraction);
  const shift = places - fraction.length + Number(exponent);
  if (shift >= 0) return { value: digits * powerOfTen(shift), exact: true };
  const divisor = powerOfTen(-shift);
  return { value: divideRounded(digits, divisor), exact: digits % divisor === 0n };
}

export function fits(value: bigint, { places, wholeDigits }: Precision): boolean {
  return abs(value) < powerOfTen(places + wholeDigits);
}

export function abs(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Divides by a positive number, rounding half away from zero. */
export function divideRounded(dividend: bigint, divisor: bigint): bigint {
  const quotient = (2n * abs(dividend) + divisor) / (2n * divisor);
  return dividend < 0n ? -quotient : quotient;
}

/** Quantity times unit price, to the nearest cent. */
export function extend(quantity: Decimal, unitPrice: Decimal): Money {
  return divideRounded(quantity * unitPrice, (ONE * ONE) / 100n);
}

export function sum(amounts: readonly bigint[]): bigint {
  return amounts.reduce((total, amount) => total + amount, 0n);
}

export function sumOf<T>(items: readonly T[], amountOf: (item: T) => bigint): bigint {
  return sum(items.map(amountOf));
}

export function least(a: bigint, b: bigint): bigint {
  return a < b ? a : b;
}

/** A percentage of an amount, to its nearest unit. */
export function percentOf(amount: bigint, percent: Decimal): bigint {
  return divideRounded(amount * percent, 100n * ONE);
}

/** Parts in proportion that sum to the total. Leftover units go to the largest remainders, the earliest first. */
export function split(total: bigint, weights: readonly bigint[]): bigint[] {
  if (total < 0n) return split(-total, weights).map((part) => -part);
  const whole = sum(weights);
  if (whole === 0n)
    return weights.length === 0
      ? []
      : split(
          total,
          weights.map(() => 1n),
        );
  const parts = weights.map((weight, at) => ({
    at,
    part: (total * weight) / whole,
    remainder: (total * weight) % whole,
  }));
  const leftover = Number(total - sumOf(parts, ({ part }) => part));
  for (const lucky of parts.toSorted((a, b) => Number(b.remainder - a.remainder)).slice(0, leftover))
    lucky.part += 1n;
  return parts.map(({ part }) => part);
}

function formatScaled(value: bigint, places: number): string {
  const digits = abs(value)
    .toString()
    .padStart(places + 1, '0');
  return `${value < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function formatMoney(amount: Money): string {
  return formatScaled(amount, MONEY.places);
}

export function formatDecimal(value: Decimal): string {
  const text = formatScaled(value, DECIMAL.places);
  let end = text.length;
  while (text[end - 1] === '0') end -= 1;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}
