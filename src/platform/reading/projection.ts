import { keptByViewer } from '../access/kept';
import type { Viewer } from '../access/viewer';
import type { RawRow, Session } from '../database/session';
import { allOf, type Condition, joinSql, NOTHING, Sql, sql, whereClause } from '../database/sql';
import type { Column } from '../model/column';
import { type Columns, orderClause, type Row, type Selected, visibleWith } from '../model/table';
import { packColumns, Packed, packList, packOne, packRow, type Pieces } from './packing';
import type { Branch, Shape } from './shape';

/** In one statement. The rest of a larger selection is left to the loaders. */
const MOST_NESTED = 16;

/**
 * How often a statement may read the same row: it is the only one, one of several, or reached from several.
 * Lists are not nested under the last, since the answer would multiply before its records could be counted.
 */
export type Spread = 'single' | 'distinct' | 'shared';

/** A relation's rows, as a subquery. */
export interface Nested {
  readonly slot: string;
  readonly text: Sql;
  load(packed: Packed): unknown;
}

/** A row as one text: the columns that a query needs and, after them, the rows that it leads to. */
export class Projection implements Selected<Row> {
  private readonly pieces: Pieces;

  constructor(
    private readonly shape: Shape,
    private readonly dialect: Session['dialect'],
    readonly columns: readonly Column[],
    private readonly nested: readonly Nested[],
    pieces?: Pieces,
  ) {
    this.pieces = pieces ?? followedBy(packColumns(columns), nested);
  }

  get selectList(): Sql {
    return sql`${packRow(this.pieces)} AS _row`;
  }

  with(more: readonly Nested[]): Projection {
    if (more.length === 0) return this;
    const { shape, dialect, columns, nested, pieces } = this;
    return new Projection(shape, dialect, columns, [...nested, ...more], followedBy(pieces, more));
  }

  load(raw: RawRow): Row {
    return Packed.whole(raw._row, this.rowOf);
  }

  listIn(slot: string, source: Sql, order: Sql): Nested {
    const text = packList(this.dialect, this.pieces, source, order);
    return { slot, text, load: (packed) => packed.list(this.rowOf) };
  }

  oneIn(slot: string, source: Sql): Nested {
    return { slot, text: packOne(this.pieces, source), load: (packed) => packed.one(this.rowOf) };
  }

  private readonly rowOf = (packed: Packed): Row => {
    const row = this.shape.rowOf(packed);
    for (const part of this.nested) row[part.slot] = part.load(packed);
    return row as unknown as Row;
  };
}

function followedBy(pieces: Pieces, nested: readonly Nested[]): Pieces {
  return joinSql([pieces, ...nested.map(({ text }) => text)], ', ');
}

const projections = keptByViewer<Shape, Map<string, Projection>>(() => new Map());

/** For rows that the statement calls by their table's name. */
export function projectionOf(shape: Shape, viewer: Viewer, { dialect }: Session, spread: Spread): Projection {
  const [known, key] = [projections(viewer, shape), dialect + spread];
  let projection = known.get(key);
  if (!projection)
    known.set(key, (projection = new Projector(viewer, dialect).project(shape, shape.table.columns, spread)));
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
      this.dialect,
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
    if (isList) return this.project(shape, row, 'distinct').listIn(slot, source, order);
    const first = to === 'id' ? NOTHING : sql` ORDER BY ${order} LIMIT 1`;
    const projection = this.project(shape, row, spread === 'single' ? 'single' : 'shared');
    return projection.oneIn(slot, sql`${source}${first}`);
  }
}
