import { ID, Int, type Query } from 'type-graphql';
import type { SqlValue } from '../database/sql';
import type { CellKind } from '../files/sheet';
import type { Day } from '../values/dates';
import {
  DECIMAL,
  fits,
  formatDecimal,
  formatMoney,
  MONEY,
  ONE,
  type Precision,
  scale,
} from '../values/exact';
import { DateScalar, DateTimeScalar, DecimalScalar, MoneyScalar, YearMonthScalar } from '../values/scalars';
import { foldLabel, foldName, toKey } from '../values/text';
import type { Entity } from './table';

export type GraphType = Parameters<typeof Query>[0];

/** One kind of value, said once for the database, the graph, imports and the audit log. */
export interface ValueType<V> {
  readonly storage: { type: 'varchar' | 'text' | 'integer' | 'bigint' | 'boolean' | 'date'; length?: number };
  readonly graphType: GraphType;
  readonly reads: CellKind;
  /** Completes "must be …". */
  readonly expected: string;
  readonly nullable?: boolean;
  /** Of a column that the graph shows. */
  readonly description?: string;
  readonly references?: { entity: () => Entity; property: string; enforced: boolean };
  /** The role that sees whole what `mask` hides from others. */
  readonly unmaskedFor?: string;
  /** The audit log says that it changed, never to what. */
  readonly secret?: boolean;
  /** From a cell's canonical text; null if it is no such value. */
  parse(text: string): V | null;
  tidy(value: V): V;
  accepts(value: V): boolean;
  store(value: V): SqlValue;
  readonly load: (raw: unknown) => V;
  format(value: V): string;
  mask?(text: string): string;
}

type Essentials<V> = Pick<ValueType<V>, 'storage' | 'graphType' | 'reads' | 'expected'>;

export function valueType<V>(type: Essentials<V> & Partial<ValueType<V>>): ValueType<V> {
  return {
    parse: (text) => text as V,
    tidy: (value) => value,
    accepts: () => true,
    store: (value) => value as SqlValue,
    load: (raw) => raw as V,
    format: String,
    ...type,
  };
}

export function nullable<V>(type: ValueType<V>): ValueType<V | null> {
  return { ...type, nullable: true };
}

export function secret<V>(type: ValueType<V>): ValueType<V> {
  return { ...type, secret: true };
}

/** Null for what is absent or blank, so that a type's own methods never meet either. */
export function tidied<V>(type: ValueType<V>, value: V | null | undefined): V | null {
  const tidy = value === null || value === undefined ? null : type.tidy(value);
  return tidy === '' ? null : tidy;
}

const UNPRINTABLE = /[^\P{Cc}\t\n]|\p{Cs}/u;

/** Most text, which is spared the slow `normalize`. */
const PLAIN_ASCII = /^[ -~]*$/;

export function text(length: number): ValueType<string> {
  return valueType<string>({
    storage: { type: 'varchar', length },
    graphType: () => String,
    reads: 'text',
    expected: `text of at most ${length} characters, none of them a control character`,
    tidy: (value) =>
      PLAIN_ASCII.test(value) ? value.trim() : value.trim().replace(/\r\n?/g, '\n').normalize(),
    accepts: (value) =>
      (value.length <= length || Array.from(value).length <= length) && !UNPRINTABLE.test(value),
  });
}

/** What people type to find a record. It keeps its leading zeros, and has no letter case. */
export function key(length: number, shape?: { pattern: RegExp; expected: string }): ValueType<string> {
  const plain = text(length);
  return {
    ...plain,
    reads: 'code',
    expected: shape?.expected ?? `a code of at most ${length} characters on one line`,
    tidy: (value) => (PLAIN_ASCII.test(value) ? toKey(value) : toKey(value).normalize()),
    accepts: (value) => plain.accepts(value) && (shape?.pattern ?? /^[^\t\n]+$/).test(value),
  };
}

/** For text of our own making, which may be longer than its column. */
export function clipped({ storage: { length = Infinity } }: ValueType<string>, value: string): string {
  return value.length <= length ? value : Array.from(value).slice(0, length).join('');
}

/** A name as it is matched and sorted. */
export function foldedName(length: number): ValueType<string> {
  const type = text(length);
  return { ...type, tidy: (name) => clipped(type, foldName(name)).trim() };
}

/** A record's id as the graph shows it. */
export const recordId: ValueType<string> = { ...text(200), graphType: () => ID };

export function integer(least = 0, most = 2 ** 31 - 1): ValueType<number> {
  return valueType<number>({
    storage: { type: 'integer' },
    graphType: () => Int,
    reads: 'number',
    expected: `a whole number from ${least} to ${most}`,
    parse: Number,
    accepts: (value) => Number.isInteger(value) && value >= least && value <= most,
    load: Number,
  });
}

export const year = integer(1000, 9999);

/** The id of another record. The database enforces it within a module, and `verify` across modules. */
export function reference(entity: () => Entity, { acrossModules = false } = {}): ValueType<number> {
  return { ...integer(), references: { entity, property: 'id', enforced: !acrossModules } };
}

/** The key of another record of the same module, for one that scopes and lookups name by its code. */
export function codeOf(entity: () => Entity, property: string, type: ValueType<string>): ValueType<string> {
  return { ...type, references: { entity, property, enforced: true } };
}

const ANSWERS: Record<string, boolean> = {
  Y: true,
  YES: true,
  TRUE: true,
  1: true,
  N: false,
  NO: false,
  FALSE: false,
  0: false,
};

export const flag = valueType<boolean>({
  storage: { type: 'boolean' },
  graphType: () => Boolean,
  reads: 'text',
  expected: 'yes or no',
  parse: (answer) => ANSWERS[foldLabel(answer)] ?? null,
  store: Number,
  load: (raw) => Number(raw) === 1,
});

function exact(
  precision: Precision,
  graphType: GraphType,
  format: (value: bigint) => string,
): ValueType<bigint> {
  return valueType<bigint>({
    storage: { type: 'bigint' },
    graphType,
    reads: 'number',
    expected: `a number with at most ${precision.wholeDigits} digits before the point and ${precision.places} after it`,
    parse: (number) => {
      const scaled = scale(number, precision.places);
      return scaled?.exact ? scaled.value : null;
    },
    accepts: (value) => fits(value, precision),
    load: (raw) => BigInt(raw as string),
    format,
  });
}

export const money = exact(MONEY, () => MoneyScalar, formatMoney);
export const decimal = exact(DECIMAL, () => DecimalScalar, formatDecimal);

function narrowed(
  type: ValueType<bigint>,
  expected: string,
  accepts: (value: bigint) => boolean,
): ValueType<bigint> {
  return {
    ...type,
    expected: `${expected}, ${type.expected}`,
    accepts: (value) => accepts(value) && type.accepts(value),
  };
}

export const unsignedMoney = narrowed(money, 'zero or more', (amount) => amount >= 0n);
export const positiveMoney = narrowed(money, 'more than zero', (amount) => amount > 0n);
export const nonzeroMoney = narrowed(money, 'other than zero', (amount) => amount !== 0n);
export const unsignedDecimal = narrowed(decimal, 'zero or more', (value) => value >= 0n);
export const positiveDecimal = narrowed(decimal, 'more than zero', (value) => value > 0n);
export const percent = narrowed(decimal, 'from 0 to 100', (value) => value >= 0n && value <= 100n * ONE);

export const month: ValueType<string> = { ...key(7), graphType: () => YearMonthScalar };

export function digits(length: number): ValueType<string> {
  return key(length, { pattern: new RegExp(`^\\d{${length}}$`), expected: `${length} digits` });
}

export const day = valueType<Day>({
  storage: { type: 'date' },
  graphType: () => DateScalar,
  reads: 'day',
  expected: 'a date',
});

/** Milliseconds since 1970, which no driver or time zone can shift. */
export const instant = valueType<Date>({
  storage: { type: 'bigint' },
  graphType: () => DateTimeScalar,
  reads: 'moment',
  expected: 'a date and time',
  parse: () => null,
  store: (value) => value.getTime(),
  load: (raw) => new Date(Number(raw)),
  format: (value) => value.toISOString(),
});

/** A small structure that is only ever read whole. */
export function json<V>(graphType: GraphType = () => String): ValueType<V> {
  return valueType<V>({
    storage: { type: 'text' },
    graphType,
    reads: 'text',
    expected: 'JSON',
    parse: () => null,
    store: (value) => JSON.stringify(value),
    load: (raw) => JSON.parse(raw as string) as V,
    format: (value) => JSON.stringify(value),
  });
}

export function listOf<V>(item: ValueType<V>): ValueType<readonly V[]> {
  return {
    ...json<readonly V[]>(() => [item.graphType()] as ReturnType<GraphType>),
    expected: `a list, each entry being ${item.expected}`,
    tidy: (values) => [...new Set(values.map((value) => item.tidy(value)))],
    accepts: (values) => values.every((value) => item.accepts(value)),
  };
}
