import type { Viewer } from '../access/viewer';
import type { Session } from '../database/session';
import { allOf, type Condition, Sql, sql, whereClause } from '../database/sql';
import { orderClause, type Table } from '../model/table';
import { type Nested, type Projection, projectionOf } from './projection';
import type { Branch } from './shape';
import { filtering, firstWindow, pageSource, type Window, windowOf } from './window';

/** How many more rows than it shows a scan may read. */
const SPARE_ROWS = 50;

export function isSeek({ relation: { kind }, shape }: Branch): boolean {
  return kind === 'first' || (kind === 'page' && shape.needsRows);
}

/** A page of a row's relation, or the first in order of some of its rows. Each method takes the SQL of the row's key. */
export class Seek {
  /** The row's property that is the key. */
  readonly from: string;
  private readonly table: Table;
  private readonly isPage: boolean;
  private readonly window: Window;
  private readonly filter: Condition;
  private readonly projection: Projection;

  constructor(
    session: Session,
    viewer: Viewer,
    private readonly branch: Branch,
    private readonly scope: Condition,
    args: object,
  ) {
    const { relation, shape } = branch;
    this.from = relation.from;
    this.table = shape.table;
    this.isPage = relation.kind === 'page';
    this.window = this.isPage ? windowOf(shape.table, args) : firstWindow(relation, args);
    this.filter = this.isPage ? filtering(shape.table, args, viewer) : undefined;
    this.projection = projectionOf(shape, viewer, session, this.isPage ? 'distinct' : 'single');
  }

  /** Reads no more than it shows. The key must not be of an outer row. */
  byIndex(key: Sql): Nested {
    const { table, projection, window } = this;
    if (!this.isPage) return this.first(key);
    const { source, order } = pageSource(table, projection.columns, this.where(key), window);
    return projection.listIn(this.branch.slot, source, order);
  }

  /** Reads all the rows of the key, which may be of an outer row. It loads as `byIndex` does. */
  byScan(key: Sql): Nested {
    const { table, projection, window } = this;
    if (!this.isPage) return this.first(key);
    const order = orderClause(window.ordering, window.backwards);
    return projection.listIn(this.branch.slot, sql`${table.from}${this.where(key)}`, order);
  }

  /** Not where its table would hide the outer one's name, or a filter might choose the index. */
  canScanUnder(outer: Table): boolean {
    return outer.name !== this.table.name && !this.filter;
  }

  /** The key has so few rows that a scan costs little. */
  isShort(key: Sql): Sql {
    const most = new Sql(String(this.window.size + SPARE_ROWS));
    return sql`(SELECT 1 FROM ${this.table.from} WHERE ${this.belongsTo(key)} LIMIT 1 OFFSET ${most}) IS NULL`;
  }

  private first(key: Sql): Nested {
    const { table } = this;
    const source = sql`${table.from}${this.where(key)} ORDER BY ${table.orderBy()} LIMIT 1`;
    return this.projection.oneIn(this.branch.slot, source);
  }

  private where(key: Sql): Sql {
    return whereClause(allOf(this.belongsTo(key), this.scope, this.filter, this.window.bounds));
  }

  private belongsTo(key: Sql): Sql {
    return sql`${this.table.column(this.branch.relation.to)} = ${key}`;
  }
}
