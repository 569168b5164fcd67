import DataLoader from 'dataloader';
import type { Viewer } from '../access/viewer';
import type { Session } from '../database/session';
import { allOf } from '../database/sql';
import { overLimit, type PublicError } from '../errors';
import type { PageArgs } from '../model/connection';
import type { Place } from '../model/fields';
import type { Relation } from '../model/relations';
import { type Entity, type Row, type Table, tableOf, valueOf, type Where } from '../model/table';
import { formatCount } from '../values/text';
import { Batch, type OwnerKey } from './batches';
import { Deadline } from './deadline';
import { lookUp } from './lookup';
import { Page } from './page';
import { type Projection, projectionOf, type Spread } from './projection';
import { Records } from './records';
import type { Branch, Expected, Shape } from './shape';
import { filtering, firstWindow, type Window, windowOf } from './window';

type Path = Place['path'];

/** Gives a page's rows in place of its loader. */
type ReadPage<R> = (window: Window) => Promise<R[]>;
type Load = (key: OwnerKey, read?: ReadPage<Row>) => unknown;

/** What one request reads with: in its viewer's scope, in batches, and within a number of records. */
export class Reader extends Records {
  /** Set while the resolver of a planned query's root field runs. */
  expected: Expected | undefined;
  private spent = 0;
  private tooMany: PublicError | null = null;
  private readonly computations = new Map<string, DataLoader<object, unknown>>();
  private readonly loads = new Map<Relation, Map<string, Load>>();

  constructor(
    session: Session,
    private readonly reading: Viewer,
    private readonly mostRecords: number,
  ) {
    super(session, reading);
  }

  /** Set once the answer has outgrown its limit of records, or of time. */
  get overflow(): PublicError | null {
    return this.tooMany ?? (this.session instanceof Deadline ? this.session.passed : null);
  }

  /** The same moment, beyond the viewer's roles and scope: for a field that shows only what follows from them. */
  get unscoped(): Records {
    return new Records(this.session, null);
  }

  /** The record that a root field answers with. It may hold only what the query asks of it. */
  async lookUp<R extends Row>(entity: Entity<R>, where: Where<R>): Promise<R | null> {
    const table = tableOf(entity);
    const expected = this.expectedOf(table);
    if (!expected) return this.find(entity, where);
    const scope = this.restrict(table);
    return (await lookUp(this.session, this.reading, expected, scope, where as Where<Row>)) as R | null;
  }

  /** The list that a root field answers with. */
  page<R extends Row>(entity: Entity<R>, args: PageArgs, where: Where<R> = {}): Page<R> {
    const table = tableOf(entity);
    const batch = Batch.ofRoot(
      this,
      table,
      allOf(table.condition(where), filtering(table, args, this.reading)),
    );
    const shape = this.expectedOf(table)?.shape;
    const read = shape && ((window: Window) => batch.projectedPage(window, this.project(shape, 'distinct')));
    return this.pager(table, batch, args)(0, read);
  }

  /** Each place in a query has a loader of its own, so it costs one statement and holds nothing stale. */
  follow(relation: Relation, parent: object, args: object, path: Path, branch?: Branch): unknown {
    const held = branch && (valueOf(parent, branch.slot) as Row | Row[] | null | undefined);
    if (held !== undefined && relation.kind !== 'page') {
      this.spend(Array.isArray(held) ? held.length : Number(held !== null));
      return held;
    }
    const key = (valueOf(parent, relation.from) ?? null) as OwnerKey | null;
    if (key === null) return null;
    const place = placeOf(path);
    const byPlace = this.loads.get(relation) ?? new Map<string, Load>();
    const load = byPlace.get(place) ?? this.loadOf(relation, args, branch?.shape);
    this.loads.set(relation, byPlace.set(place, load));
    return load(key, held ? (): Promise<Row[]> => Promise.resolve(held as Row[]) : undefined);
  }

  /** For a field that is worked out for all the rows at its place at once. */
  async together<P extends object, V>(
    row: P,
    path: Path,
    compute: (rows: readonly P[]) => Promise<V[]>,
  ): Promise<V> {
    const place = placeOf(path);
    const loader = this.computations.get(place) ?? new DataLoader((rows) => compute(rows as P[]));
    this.computations.set(place, loader);
    const value = (await loader.load(row)) as V;
    if (Array.isArray(value)) this.spend(value.length);
    return value;
  }

  private expectedOf(table: object): Expected | undefined {
    return this.expected?.shape.table === table ? this.expected : undefined;
  }

  private project(shape: Shape, spread: Spread): Projection {
    return projectionOf(shape, this.reading, this.session, spread);
  }

  private loadOf(relation: Relation, args: object, shape: Shape | undefined): Load {
    const { kind } = relation;
    const table = tableOf(relation.target());
    // Now rather than when a row is read, so that the refusal falls on the field that may be null.
    this.restrict(table);
    if (kind === 'page')
      return this.pager(
        table,
        Batch.ofRelation(this, relation, args, filtering(table, args, this.reading)),
        args,
      );
    const batch = Batch.ofRelation(this, relation, args);
    const loader = batched((keys) =>
      kind === 'first'
        ? batch.pages(keys, firstWindow(relation, args))
        : batch.all(keys, this.mostRecords + 1, shape && this.project(shape, 'shared')),
    );
    return async (key) => {
      const rows = Array.isArray(key)
        ? (await Promise.all((key as OwnerKey[]).map((id) => loader.load(id)))).flat()
        : await loader.load(key);
      this.spend(rows.length);
      return kind === 'one' || kind === 'first' ? (rows[0] ?? null) : rows;
    };
  }

  private pager<R extends Row>(
    table: Table<R>,
    batch: Batch<R>,
    args: PageArgs,
  ): (key: OwnerKey, read?: ReadPage<R>) => Page<R> {
    const window = windowOf(table, args);
    const rows = batched((keys) => batch.pages(keys, window));
    const totals = batched((keys) => batch.totals(keys));
    const groupings = new Map<string, DataLoader<OwnerKey, object[]>>();
    const groups = (by: readonly string[]): DataLoader<OwnerKey, object[]> => {
      const loader = groupings.get(by.join()) ?? batched((keys) => batch.groups(keys, by));
      groupings.set(by.join(), loader);
      return loader;
    };
    return (key, read) =>
      new Page(table, args, window, {
        rows: () => read?.(window) ?? rows.load(key),
        totals: () => totals.load(key),
        groups: (by) => groups(by).load(key),
        spend: (records) => this.spend(records),
      });
  }

  /** A query's cost only guesses the length of plain lists; this counts them. */
  private spend(records: number): void {
    this.spent += records;
    if (this.spent <= this.mostRecords) return;
    const message = `The answer reached ${formatCount(this.spent)} records; the limit is ${formatCount(this.mostRecords)}. Ask for smaller pages.`;
    this.tooMany ??= overLimit('records', this.mostRecords, this.spent, message);
    throw this.tooMany;
  }
}

/** A path without its list indexes. */
function placeOf(path: Path | undefined): string {
  if (!path) return '';
  return placeOf(path.prev) + (typeof path.key === 'string' ? ` ${path.typename ?? ''}.${path.key}` : '');
}

function batched<V>(load: (keys: readonly OwnerKey[]) => Promise<V[]>): DataLoader<OwnerKey, V> {
  return new DataLoader(load);
}
