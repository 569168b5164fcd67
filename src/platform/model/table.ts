import type { Viewer } from '../access/viewer';
import { isPresent } from '../collections';
import type { RawRow } from '../database/session';
import { allOf, type Condition, joinSql, quote, Sql, sql, whereClause } from '../database/sql';
import { certain } from '../errors';
import type { Key } from '../reports/keys';
import { Column } from './column';
import type { Filter } from './filter';
import type { ValueType } from './value-types';

/** Rows are plain objects of an entity's shape; reads build no instances. */
export interface Row {
  readonly id: number;
}

export type Entity<R extends Row = Row> = new () => R;

/** The type of a property that only the graph has: a relation or a computed field. */
export type Resolved = never;

export type StoredKey<R> = { [K in keyof R]: [R[K]] extends [Resolved] ? never : K }[keyof R] & string;
export type Values<R> = Pick<R, StoredKey<R>>;
export type Columns<R> = { readonly [K in StoredKey<R>]: Column<R[K]> } & { readonly id: Column<number> };

/** What is left out of a new row is null or, for a flag, false. */
type OptionalKey<R> = {
  [K in StoredKey<R>]: null extends R[K] ? K : R[K] extends boolean ? K : never;
}[StoredKey<R>];
export type New<R> = Omit<Values<R>, 'id' | OptionalKey<R>> & { [K in OptionalKey<R>]?: R[K] | null };

/** What is undefined stays as it is, and null clears. */
export type Edits<R> = { [K in StoredKey<R>]?: K extends OptionalKey<R> ? R[K] | null : R[K] };

/** Values that must all match, where a list means any one of its entries; or any condition on the columns. */
export type Where<R> = { [K in StoredKey<R>]?: R[K] | readonly R[K][] } | ((row: Columns<R>) => Condition);

export interface TableOptions<R> {
  /** Without one the table is not in the graph. */
  readonly description?: string;
  /** Any one of these may read it. */
  readonly roles?: readonly string[];
  /** The rows that a viewer may see. It is part of the SQL of every path to them. */
  readonly scope?: (row: Columns<R>, viewer: Viewer) => Condition;
  /** Together unique within any list, since they are the cursor. */
  readonly order?: readonly StoredKey<R>[];
  readonly newestFirst?: boolean;
  readonly filter?: () => Filter<R>;
  /** The money column that a list's `totalAmount` adds up. */
  readonly total?: StoredKey<R>;
  /** False for a part that has no identity of its own in the graph. */
  readonly node?: boolean;
  readonly unique?: readonly (readonly StoredKey<R>[])[];
  readonly indexes?: readonly (readonly StoredKey<R>[])[];
}

/** One order of a table's rows. Its columns are together unique, since they are the cursor. */
export interface Ordering {
  /** None for the table's own. */
  readonly name?: string;
  readonly columns: readonly Column[];
  readonly descending: boolean;
}

export function orderClause({ columns, descending }: Ordering, backwards = false): Sql {
  return new Sql(
    columns.map((column) => column.statement + (backwards === descending ? '' : ' DESC')).join(', '),
  );
}

/** What a statement selects of each row, and how that becomes a row. */
export interface Selected<R> {
  readonly selectList: Sql;
  load(raw: RawRow): R;
}

export class Table<R extends Row = Row> implements Selected<R> {
  readonly from: Sql;
  readonly columns: Columns<R>;
  readonly columnList: readonly Column[];
  readonly selectList: Sql;
  readonly order: readonly Column[];
  readonly ordering: Ordering;
  /** What `reportOn` declares, by the names of the graph's enum values. */
  readonly orderings = new Map<string, Ordering>();
  readonly keys = new Map<string, { readonly name: string; readonly key: Key }>();

  constructor(
    readonly entity: Entity<R>,
    readonly name: string,
    readonly options: TableOptions<R>,
    private readonly types: ReadonlyMap<string, ValueType<unknown>>,
  ) {
    this.from = new Sql(quote(name));
    this.columns = this.as(name);
    this.columnList = Object.values(this.columns);
    this.selectList = joinSql(
      this.columnList.map((column) => column.selected),
      ', ',
    );
    this.order = (options.order ?? ['id']).map((property) => this.column(property));
    this.ordering = { columns: this.order, descending: options.newestFirst ?? false };
  }

  /** The same rows under other options, as another class. */
  reshaped<V extends Row>(view: Entity<V>, options: TableOptions<R>): Table<V> {
    const merged = { ...this.options, ...options } as TableOptions<V>;
    return new Table(view, this.name, merged, this.types);
  }

  /** The columns under another name, for a statement that uses the table twice. */
  as(alias: string): Columns<R> {
    const columns = [...this.types].map(([property, type]) => [property, new Column(alias, property, type)]);
    return Object.fromEntries(columns) as Columns<R>;
  }

  column(property: string): Column {
    return certain(
      (this.columns as Record<string, Column>)[property],
      `a column for ${this.entity.name}.${property}`,
    );
  }

  condition(where: Where<R>): Condition {
    if (typeof where === 'function') return where(this.columns);
    return allOf(
      ...Object.entries(where).map(([property, value]) =>
        Array.isArray(value) ? this.column(property).isOneOf(value) : this.column(property).is(value ?? null),
      ),
    );
  }

  /** Whether it gives one value for each column of a unique key. */
  isKey(where: Where<R>): boolean {
    const isGiven = (property: string): boolean => {
      const value = valueOf(where, property);
      return isPresent(value) && !Array.isArray(value);
    };
    const { unique = [] } = this.options;
    return typeof where !== 'function' && (isGiven('id') || unique.some((key) => key.every(isGiven)));
  }

  orderBy(backwards = false): Sql {
    return orderClause(this.ordering, backwards);
  }

  load(raw: RawRow): R {
    return loadColumns(this.columnList, raw) as R;
  }
}

export function loadColumns(columns: readonly Column[], raw: RawRow): object {
  const row: RawRow = {};
  for (const column of columns) row[column.property] = column.loaded(raw[column.property]);
  return row;
}

const tables = new Map<Entity | string, unknown>();

export function registerTable<R extends Row>(entity: Entity, table: Table<R>): void {
  tables.set(entity, table).set(entity.name, table);
}

/** The table behind a type of the graph. */
export function tableNamed(typeName: string): Table | undefined {
  return tables.get(typeName) as Table | undefined;
}

export function tableOf<R extends Row>(entity: Entity<R>): Table<R> {
  return certain(tables.get(entity), `${entity.name} to be a table`) as Table<R>;
}

export function valueOf(row: object, property: string): unknown {
  return (row as RawRow)[property];
}

export function keyFrom(row: object, identity: readonly string[]): string {
  return identity.map((property) => String(valueOf(row, property))).join('\t');
}

export function exists<R extends Row>(entity: Entity<R>, where: Where<R>): Sql {
  const table = tableOf(entity);
  return sql`EXISTS (SELECT 1 FROM ${table.from}${whereClause(table.condition(where))})`;
}

/** The value is what some matching row holds in a property. */
export function isAmong<R extends Row>(
  value: Sql,
  entity: Entity<R>,
  property: StoredKey<R> | 'id',
  where: Where<R>,
): Sql {
  const table = tableOf(entity);
  return sql`${value} IN (SELECT ${table.column(property)} FROM ${table.from}${whereClause(table.condition(where))})`;
}

/** The scope of a part, such as a line: whoever sees the whole sees it. */
export function visibleWith<R extends Row>(owner: Entity<R>, column: Sql, viewer: Viewer): Condition {
  const table = tableOf(owner);
  const scope = table.options.scope?.(table.columns, viewer);
  return scope && exists(owner, (row) => allOf(sql`${row.id} = ${column}`, scope));
}
