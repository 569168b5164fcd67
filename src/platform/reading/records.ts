import { keptByViewer } from '../access/kept';
import type { Viewer } from '../access/viewer';
import { distinct, indexBy } from '../collections';
import type { Session } from '../database/session';
import {
  allOf,
  asText,
  type Condition,
  joinSql,
  NEVER,
  NOTHING,
  quote,
  Sql,
  sql,
  whereClause,
} from '../database/sql';
import { certain } from '../errors';
import type { Column } from '../model/column';
import {
  type Entity,
  loadColumns,
  type Row,
  type StoredKey,
  type Table,
  tableOf,
  type Where,
} from '../model/table';

interface Options<R> {
  /** Holds the rows until the transaction ends. SQLite's one writer holds everything already. */
  readonly lock?: boolean;
  readonly limit?: number;
  /** With a limit, in place of the table's own order. */
  readonly order?: readonly StoredKey<R>[];
  /** With a limit, from the end of the table's own order. */
  readonly backwards?: boolean;
}

const scopeOf = keptByViewer((viewer, table: Table) => table.options.scope?.(table.columns, viewer));

/** Reads rows: those that a viewer may see or, with no viewer, all of them. */
export class Records {
  constructor(
    readonly session: Session,
    private readonly viewer: Viewer | null,
  ) {}

  /** Every statement that reads for a viewer gets its condition here. */
  restrict<R extends Row>(table: Table<R>, ...conditions: Condition[]): Condition {
    if (!this.viewer) return allOf(...conditions);
    this.viewer.require(table.options.roles ?? [], `read ${table.entity.name} records`);
    return allOf(scopeOf(this.viewer, table as unknown as Table), ...conditions);
  }

  async list<R extends Row>(
    entity: Entity<R>,
    where: Where<R>,
    { lock, limit, order, backwards }: Options<R> = {},
  ): Promise<R[]> {
    const table = tableOf(entity);
    const condition = this.restrict(table, table.condition(where));
    if (condition === NEVER) return [];
    const sorting = order
      ? joinSql(
          order.map((property) => table.column(property)),
          ', ',
        )
      : table.orderBy(backwards);
    // With no limit the database is left to choose its index by the condition alone.
    const bound = limit === undefined ? NOTHING : sql` ORDER BY ${sorting} LIMIT ${limit}`;
    const locking = lock && this.session.dialect === 'mysql' ? sql` FOR UPDATE` : NOTHING;
    const rows = await this.session.rows(
      sql`SELECT ${table.selectList} FROM ${table.from}${whereClause(condition)}${bound}${locking}`,
    );
    return rows.map((raw) => table.load(raw));
  }

  /** The first that matches, in the table's order. */
  async find<R extends Row>(entity: Entity<R>, where: Where<R>, options: Options<R> = {}): Promise<R | null> {
    const [row = null] = await this.list(entity, where, { ...options, limit: 1 });
    return row;
  }

  /** Only some columns, where whole rows would cost too much. */
  async pick<R extends Row, K extends StoredKey<R> | 'id'>(
    entity: Entity<R>,
    properties: readonly K[],
    where: Where<R>,
  ): Promise<Pick<R, K>[]> {
    const table = tableOf(entity);
    const columns = properties.map((property) => table.column(property));
    const selected = joinSql(
      columns.map((column) => column.selected),
      ', ',
    );
    const condition = this.restrict(table, table.condition(where));
    if (condition === NEVER) return [];
    const rows = await this.session.rows(sql`SELECT ${selected} FROM ${table.from}${whereClause(condition)}`);
    return rows.map((raw) => loadColumns(columns, raw) as Pick<R, K>);
  }

  async ids<R extends Row>(entity: Entity<R>, where: Where<R>): Promise<Set<number>> {
    return new Set((await this.pick(entity, ['id'], where)).map(({ id }) => id));
  }

  async byId<R extends Row>(entity: Entity<R>, ids: Iterable<number | null>): Promise<Map<number, R>> {
    const rows = await this.list(entity, ({ id }) => id.isOneOf(distinct([...ids], (one) => one)));
    return indexBy(rows, ({ id }) => id);
  }

  /** A row that a stored reference names. */
  async get<R extends Row>(entity: Entity<R>, id: number): Promise<R> {
    return certain(await this.find(entity, (row) => row.id.is(id)), `${entity.name} ${id}`);
  }

  /** One row for each group, with the sums of its money or quantity columns. */
  async sums<R extends Row, G extends StoredKey<R>, S extends StoredKey<R>>(
    entity: Entity<R>,
    groups: readonly G[],
    sums: readonly S[],
    where: Where<R>,
  ): Promise<Pick<R, G | S>[]> {
    const table = tableOf(entity);
    const [keys, totals] = [groups.map((name) => table.column(name)), sums.map((name) => table.column(name))];
    const selected = [
      ...keys.map((key) => key.selected),
      ...totals.map((total) => sql`${asText(sql`SUM(${total})`)} AS ${new Sql(quote(total.property))}`),
    ];
    const condition = whereClause(this.restrict(table, table.condition(where)));
    const rows = await this.session.rows(
      sql`SELECT ${joinSql(selected, ', ')} FROM ${table.from}${condition} GROUP BY ${joinSql(keys, ', ')}`,
    );
    return rows.map((raw) => loadColumns([...keys, ...totals], raw) as Pick<R, G | S>);
  }

  /** The greatest value of a column among the rows of each owner. */
  async greatest<V>(
    entity: Entity,
    value: Column<V>,
    owner: Column<number>,
    ids: readonly number[],
  ): Promise<Map<number, V>> {
    if (ids.length === 0) return new Map();
    const table = tableOf(entity);
    const condition = whereClause(this.restrict(table, owner.isOneOf(ids)));
    const rows = await this.session.rows(
      sql`SELECT ${owner} AS id, MAX(${value}) AS most FROM ${table.from}${condition} GROUP BY ${owner}`,
    );
    return new Map(rows.map(({ id, most }) => [Number(id), value.type.load(most)]));
  }

  /** All that match, a batch at a time, in bounded memory. */
  async *scan<R extends Row>(entity: Entity<R>, where: Where<R>): AsyncGenerator<R[]> {
    const table = tableOf(entity);
    const { id } = table.columns;
    for (let next = 0; ;) {
      const condition = whereClause(this.restrict(table, table.condition(where), id.atLeast(next)));
      const raw = await this.session.rows(
        sql`SELECT ${table.selectList} FROM ${table.from}${condition} ORDER BY ${id} LIMIT 1000`,
      );
      const rows = raw.map((row) => table.load(row));
      const last = rows.at(-1);
      if (!last) return;
      yield rows;
      next = last.id + 1;
    }
  }
}
