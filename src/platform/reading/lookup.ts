import { keptByViewer } from '../access/kept';
import type { Viewer } from '../access/viewer';
import type { Session } from '../database/session';
import {
  allOf,
  type Condition,
  NOTHING,
  recurring,
  type Shared,
  type Sql,
  sql,
  whereClause,
} from '../database/sql';
import type { Row, Where } from '../model/table';
import { canNest, type Nested, projectionOf, scopeUnder } from './projection';
import { isSeek, Seek } from './seek';
import type { Expected, Shape } from './shape';

const MOST_SEEKS = 4;

const seeksOf = keptByViewer((viewer, shape: Shape) =>
  shape.branches
    .filter((branch) => isSeek(branch) && canNest(shape, branch, viewer))
    .slice(0, MOST_SEEKS)
    .map((branch) => ({ branch, within: scopeUnder(branch, branch.shape.table.columns, viewer) })),
);

/** The first row in scope that matches, and in the same statement all that can be nested of its selection. */
export async function lookUp(
  session: Session,
  viewer: Viewer,
  expected: Expected,
  scope: Condition,
  where: Where<Row>,
): Promise<Row | null> {
  const { shape } = expected;
  const { table } = shape;
  const [matches, isByKey] = [table.condition(where), table.isKey(where)];
  const sourceOf = (condition: Condition): Sql =>
    sql`FROM ${table.from}${whereClause(condition)}${isByKey ? NOTHING : sql` ORDER BY ${table.orderBy()} LIMIT 1`}`;
  const isFound = allOf(scope, matches);
  const own = projectionOf(shape, viewer, session, 'single');
  const seeks = seeksOf(viewer, shape).map(
    ({ branch, within }) => new Seek(session, viewer, branch, within, expected.argsOf(branch)),
  );

  // The row is found again, since MariaDB uses no range of an index in a correlated subquery.
  const byIndex = (seek: Seek): Nested =>
    seek.byIndex(sql`(SELECT ${table.column(seek.from)} ${sourceOf(isByKey ? matches : isFound)})`);
  const projection = own.with(seeks.map(byIndex));
  const statement = sql`SELECT ${projection.selectList} ${sourceOf(isFound)}`;

  const shared = (): Shared => {
    if (seeks.length === 0) return { lookup: statement, mayPass: false };
    const { selectList } = own.with(seeks.map((seek) => seek.byScan(table.column(seek.from))));
    const hasFew = seeks.map((seek) => seek.isShort(table.column(seek.from)));
    return { lookup: sql`SELECT ${selectList} ${sourceOf(allOf(isFound, ...hasFew))}`, mayPass: true };
  };
  const canShare = isByKey && seeks.every((seek) => seek.canScanUnder(table));
  const [raw] = await session.rows(recurring(statement, canShare ? shared : undefined));
  return raw ? projection.load(raw) : null;
}
