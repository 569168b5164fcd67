import type { Viewer } from '../access/viewer';
import { allOf, anyOf, type Condition, joinSql, NEVER, Sql, sql, type SqlValue } from '../database/sql';
import { badInput, PublicError } from '../errors';
import type { Column } from '../model/column';
import type { PageArgs } from '../model/connection';
import type { Relation } from '../model/relations';
import { orderClause, type Ordering, type Row, type Table, tableOf, valueOf } from '../model/table';
import { parseDay } from '../values/dates';

export const DEFAULT_PAGE_SIZE = 50;
export const LARGEST_PAGE_SIZE = 250;

/** The part of a list that a page's arguments ask for. */
export interface Window {
  readonly size: number;
  readonly backwards: boolean;
  readonly ordering: Ordering;
  readonly bounds: Condition;
}

export function pageSize({ first, last }: PageArgs): number {
  if (typeof first === 'number' && typeof last === 'number')
    throw badInput('Give `first` or `last`, not both.');
  const size = first ?? last ?? DEFAULT_PAGE_SIZE;
  if (size >= 0 && size <= LARGEST_PAGE_SIZE) return size;
  const message = `A page holds from 0 to ${LARGEST_PAGE_SIZE} records, not ${size}.`;
  throw new PublicError('BAD_USER_INPUT', message, {
    limit: 'pageSize',
    most: LARGEST_PAGE_SIZE,
    figure: size,
  });
}

export function windowOf<R extends Row>(table: Table<R>, args: PageArgs): Window {
  const { after, before, first, last, orderBy } = args;
  const ordering = table.orderings.get(orderBy ?? '') ?? table.ordering;
  const past = (cursor: string | null | undefined, isUpwards: boolean): Condition =>
    cursor ? beyond(ordering.columns, readCursor(ordering, table, cursor), isUpwards) : undefined;
  return {
    ordering,
    size: pageSize(args),
    backwards: typeof last === 'number' || (Boolean(before) && !after && typeof first !== 'number'),
    bounds: allOf(past(after, !ordering.descending), past(before, ordering.descending)),
  };
}

/** A page reads one row more than its size, so this one reads the first. */
export function firstWindow({ target, where }: Relation, args: object): Window {
  const { ordering, columns } = tableOf(target());
  return { ordering, size: 0, backwards: false, bounds: where?.(columns as never, args as never) };
}

export function filtering<R extends Row>(table: Table<R>, { filter }: PageArgs, viewer: Viewer): Condition {
  return filter ? table.options.filter?.().condition(table.columns, filter, viewer) : undefined;
}

/** A page as a table of its own, so that what is nested in its rows is read for no others. */
export function pageSource<R extends Row>(
  table: Table<R>,
  columns: readonly Column[],
  where: Sql,
  { ordering, backwards, size }: Window,
): { source: Sql; order: Sql } {
  const order = orderClause(ordering, backwards);
  // In the text, since MySQL 8 takes no prepared number here.
  const limit = new Sql(String(size + 1));
  const rows = sql`SELECT ${joinSql(columns, ', ')} FROM ${table.from}${where} ORDER BY ${order} LIMIT ${limit}`;
  return { order, source: sql`(${rows}) AS ${table.from}` };
}

function listName({ name }: Ordering, { entity }: Pick<Table, 'entity'>): string {
  return name ? `${entity.name} by ${name}` : entity.name;
}

/** A cursor is the row's sort key, so that rows added meanwhile shift no page. */
export function cursorOf<R extends Row>(ordering: Ordering, table: Table<R>, row: R): string {
  const key = ordering.columns.map((column) => {
    const value = column.stored(valueOf(row, column.property));
    return typeof value === 'bigint' ? String(value) : value;
  });
  return Buffer.from(JSON.stringify([listName(ordering, table), ...key])).toString('base64url');
}

function readCursor<R extends Row>(ordering: Ordering, table: Table<R>, cursor: string): SqlValue[] {
  const [name, ...given] = parseList(Buffer.from(cursor, 'base64url').toString());
  const key = ordering.columns.map((column, at) => keyPart(column, given[at]));
  if (name !== listName(ordering, table) || given.length !== key.length || key.includes(undefined))
    throw badInput(`That is no cursor of this ${table.entity.name} list, in this order.`);
  return key as SqlValue[];
}

function parseList(json: string): unknown[] {
  try {
    return [JSON.parse(json) as unknown].flat();
  } catch {
    return [];
  }
}

/** Undefined unless the column could hold it. */
function keyPart({ type: { storage, nullable } }: Column, value: unknown): SqlValue | undefined {
  if (value === null) return nullable ? null : undefined;
  if (typeof value !== 'string')
    return Number.isSafeInteger(value) && /int/.test(storage.type) ? (value as number) : undefined;
  if (storage.type === 'bigint') return /^-?\d{1,18}$/.test(value) ? BigInt(value) : undefined;
  return storage.type === 'varchar' || (storage.type === 'date' && parseDay(value)) ? value : undefined;
}

/** Spelled out, since MariaDB uses no index for `(a, b) > (x, y)`. Both databases sort null lowest. */
function beyond(
  [column, ...others]: readonly Column[],
  [value = null, ...rest]: SqlValue[],
  isUpwards: boolean,
): Condition {
  if (!column) return undefined;
  const tieBreak = beyond(others, rest, isUpwards);
  if (value === null) {
    const tied = allOf(column.is(null), tieBreak ?? NEVER);
    return isUpwards ? anyOf(column.isSet, tied) : tied;
  }
  const sign = new Sql(isUpwards ? '>' : '<');
  const past = sql`${column} ${sign} ${value}`;
  const further = tieBreak ? sql`${column} ${sign}= ${value} AND (${past} OR (${tieBreak}))` : past;
  return column.type.nullable && !isUpwards ? anyOf(further, column.is(null)) : further;
}
