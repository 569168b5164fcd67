import type { Viewer } from '../access/viewer';
import type { RawRow, Session } from '../database/session';
import { allOf, type Condition, joinSql, NOTHING, Sql, sql, whereClause } from '../database/sql';
import type { Column } from '../model/column';
import { type Columns, orderClause, type Row, type Selected, visibleWith } from '../model/table';
import type { Branch, Shape } from './shape';

/** In one statement. The rest of a larger selection is left to the loaders. */
const MOST_NESTED = 16;

/** MariaDB opens a table on disk to join texts that may be longer, which takes a third of a lookup's time. */
const SHORT_ROW = new Sql('512');

/**
 * How often a statement may read the same row: it is the only one, one of several, or reached from several.
 * Lists are not nested under the last, since the answer would multiply before its records could be counted.
 */
export type Spread = 'single' | 'distinct' | 'shared';

/** The JSON of a relation's rows, as a subquery. */
export interface Nested {
  readonly slot: string;
  readonly text: Sql;
  load(json: unknown): unknown;
}

/** A row as one JSON text: the columns that a query needs and, after them, the rows that it leads to. */
export class Projection implements Selected<Row> {
  readonly text: Sql;

  constructor(
    private readonly shape: Shape,
    readonly columns: readonly Column[],
    private readonly nested: readonly Nested[],
    private readonly values = sql`JSON_ARRAY(${joinSql(columns, ', ')})`,
  ) {
    const parts = [values, ...nested.map(({ text }) => text)];
    // MariaDB would quote a subquery's JSON as text, so the parts are put together by hand.
    this.text = nested.length === 0 ? values : sql`CONCAT('[', ${joinSql(parts, ", ',', ")}, ']')`;
  }

  get selectList(): Sql {
    return sql`${this.text} AS _row`;
  }

  with(more: readonly Nested[]): Projection {
    return more.length === 0
      ? this
      : new Projection(this.shape, this.columns, [...this.nested, ...more], this.values);
  }

  load(raw: RawRow): Row {
    return this.rowOf(JSON.parse(raw._row as string));
  }

  rowOf(json: unknown): Row {
    const { shape, nested } = this;
    const parts = json as unknown[];
    const row = shape.rowOf(nested.length === 0 ? parts : (parts[0] as unknown[]));
    let at = 1;
    for (const part of nested) row[part.slot] = part.load(parts[at++]);
    return row as unknown as Row;
  }

  /** MySQL cuts a long list short, and drops a long row, without an error. So the rows are also counted. */
  listIn(slot: string, source: Sql, order: Sql, { expectsShort = false } = {}): Nested {
    // A longer row gets a character that JSON never allows, so that the plan gives way rather than cut it.
    const text =
      expectsShort && this.nested.length === 0
        ? sql`LEFT(INSERT(${this.text}, ${SHORT_ROW}, 1, CHAR(1 USING utf8mb4)), ${SHORT_ROW})`
        : this.text;
    const rows = sql`IFNULL(GROUP_CONCAT(${text} ORDER BY ${order}), '')`;
    const load = (json: unknown): Row[] => {
      const [count, list] = json as [number, unknown[]];
      if (list.length !== count) throw new Error('A nested list was cut short');
      return list.map((row) => this.rowOf(row));
    };
    return { slot, load, text: sql`(SELECT CONCAT('[', COUNT(*), ',[', ${rows}, ']]') FROM ${source})` };
  }

  /** A row that is too long for MySQL gives no JSON, rather than looking absent. */
  oneIn(slot: string, source: Sql): Nested {
    return {
      slot,
      load: (json) => (json === null ? null : this.rowOf(json)),
      text: sql`IFNULL((SELECT IFNULL(${this.text}, '!') FROM ${source}), 'null')`,
    };
  }
}

const projections = new WeakMap<Viewer, WeakMap<Shape, Map<string, Projection>>>();

/** For rows that the statement calls by their table's name. */
export function projectionOf(shape: Shape, viewer: Viewer, { dialect }: Session, spread: Spread): Projection {
  const byShape = projections.get(viewer) ?? new WeakMap<Shape, Map<string, Projection>>();
  const known = byShape.get(shape) ?? new Map<string, Projection>();
  const key = dialect + spread;
  let projection = known.get(key);
  if (!projection) {
    projection = new Projector(viewer, dialect).project(shape, shape.table.columns, spread);
    projections.set(viewer, byShape.set(shape, known.set(key, projection)));
  }
  return projection;
}

/** A join stays within a module, whose tables share the first word of their names. */
export function canNest(parent: Shape, { relation, shape: { table } }: Branch, viewer: Viewer): boolean {
  return (
    !relation.join &&
    table.name.split('_')[0] === parent.table.name.split('_')[0] &&
    viewer.hasAny(table.options.roles ?? [])
  );
}

/** None where the rows' scope only repeats that of their parent, which was read within it. */
export function scopeUnder({ relation, shape }: Branch, row: Columns<Row>, viewer: Viewer): Condition {
  const scope = relation.sharesScope ? undefined : shape.table.options.scope?.(row, viewer);
  if (!scope || relation.from !== 'id') return scope;
  const parents = visibleWith(relation.parent, columnIn(row, relation.to), viewer);
  const isSame =
    parents?.statement === scope.statement &&
    parents.parameters.every((value, at) => value === scope.parameters[at]);
  return isSame ? undefined : scope;
}

function columnIn(row: Columns<Row>, property: string): Column {
  return (row as Record<string, Column>)[property] as Column;
}

class Projector {
  private count = 0;

  constructor(
    private readonly viewer: Viewer,
    private readonly dialect: Session['dialect'],
  ) {}

  project(shape: Shape, row: Columns<Row>, spread: Spread): Projection {
    return new Projection(
      shape,
      [...shape.properties].map((property) => columnIn(row, property)),
      shape.branches.flatMap((branch) =>
        this.count < MOST_NESTED && canNest(shape, branch, this.viewer)
          ? (this.nest(branch, columnIn(row, branch.relation.from), spread) ?? [])
          : [],
      ),
    );
  }

  private nest(branch: Branch, key: Column, spread: Spread): Nested | null {
    const { relation, shape, slot } = branch;
    const { kind, to } = relation;
    const isList = kind === 'many' || kind === 'listed';
    if (isList ? spread === 'shared' || key.type.nullable : kind !== 'one') return null;

    const { table } = shape;
    const alias = `nested${++this.count}`;
    const row = table.as(alias);
    const from = sql`${table.from} AS ${new Sql(alias)}`;
    const scope = scopeUnder(branch, row, this.viewer);
    if (kind === 'listed') {
      const entry = new Sql(`entry${this.count}`);
      const entries =
        this.dialect === 'sqlite'
          ? sql`json_each(${key})`
          : sql`JSON_TABLE(${key}, '$[*]' COLUMNS (\`key\` FOR ORDINALITY, value INT PATH '$'))`;
      const source = sql`${entries} AS ${entry} CROSS JOIN ${from} ON ${row.id} = ${entry}.value${whereClause(scope)}`;
      return this.project(shape, row, 'shared').listIn(slot, source, sql`${entry}.\`key\``);
    }

    const source = sql`${from}${whereClause(allOf(sql`${columnIn(row, to)} = ${key}`, scope))}`;
    const columns = table.order.map(({ property }) => columnIn(row, property));
    const order = orderClause({ ...table.ordering, columns });
    const expectsShort = spread === 'single' && this.dialect === 'mysql';
    if (isList) return this.project(shape, row, 'distinct').listIn(slot, source, order, { expectsShort });
    const first = to === 'id' ? NOTHING : sql` ORDER BY ${order} LIMIT 1`;
    const projection = this.project(shape, row, spread === 'single' ? 'single' : 'shared');
    return projection.oneIn(slot, sql`${source}${first}`);
  }
}
