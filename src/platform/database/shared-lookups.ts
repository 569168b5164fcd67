import { certain } from '../errors';
import type { Log } from '../log';
import type { RawRow } from './session';
import { type Shared, Sql, type SqlValue } from './sql';

/** More would save little, and the first would wait for the last. */
const MOST_TOGETHER = 8;

/** The server reads a lookup's JSON from its start for each parameter. */
const MOST_PARAMETERS = 64;

/** What no server can cut short or unescape wrongly. */
const PLAIN_TEXT = /^[\w .,:/@&-]{1,100}$/;
const TEXT_COLUMN = 'VARCHAR(100) CHARACTER SET utf8mb4 COLLATE utf8mb4_bin';

type Run = (statement: Sql) => Promise<RawRow[]>;

interface Waiting {
  readonly alone: Sql;
  readonly share: () => Shared;
  readonly answer: (rows: Promise<RawRow[]>) => void;
}

type Member = Waiting & Shared;
type Group = [Member, ...Member[]];

/**
 * Lookups of one text that arrive in one turn of the event loop go as one statement, since the server takes
 * several times longer to plan a lookup than to read it. Each keeps its own parameters, and so its own scope.
 */
export function sharingLookups(run: Run, log: Log): Run {
  const waiting: Waiting[] = [];

  const sendAll = (): void => {
    const all = waiting.splice(0);
    const [only] = all;
    if (only && all.length === 1) only.answer(run(only.alone));
    else for (const group of grouped(all)) send(run, group, log);
  };

  return (alone) => {
    const { shared: share } = alone;
    if (!share) return run(alone);
    return new Promise((answer) => {
      if (waiting.push({ alone, share, answer }) === 1) setImmediate(sendAll);
    });
  };
}

function grouped(all: readonly Waiting[]): Group[] {
  const [open, full]: [Group[], Group[]] = [[], []];
  for (const { alone, share, answer } of all) {
    const { lookup, mayPass } = share();
    const member = { alone, share, answer, lookup, mayPass };
    const group = open.find(([first]) => canShare(first.lookup, lookup));
    if (!group) open.push([member]);
    else if (group.push(member) === MOST_TOGETHER) full.push(...open.splice(open.indexOf(group), 1));
  }
  return [...full, ...open];
}

function canShare(one: Sql, other: Sql): boolean {
  return (
    one.statement === other.statement &&
    one.parameters.length <= MOST_PARAMETERS &&
    one.parameters.every((value, at) => {
      const type = columnTypeOf(value);
      return type !== null && type === columnTypeOf(other.parameters[at]);
    })
  );
}

function columnTypeOf(value: SqlValue | undefined): string | null {
  if (typeof value === 'string') return PLAIN_TEXT.test(value) ? TEXT_COLUMN : null;
  return Number.isSafeInteger(value) ? 'BIGINT' : null;
}

function send(run: Run, group: Group, log: Log): void {
  const [first] = group;
  if (group.length === 1) {
    first.answer(run(first.alone));
    return;
  }
  log.trace({ count: group.length }, 'lookups shared');
  const asked = JSON.stringify(group.map(({ lookup }) => lookup.parameters));
  const answered = run(new Sql(sharedText(first.lookup), [asked], true, first.alone.mostMilliseconds));
  group.forEach(({ alone, mayPass, answer }, at) =>
    answer(
      answered.then((rows) => {
        const row = certain(
          rows.find(({ _place }) => Number(_place) === at + 1),
          'an answer to each lookup',
        );
        if (row._row !== null) return [row];
        return mayPass ? run(alone) : [];
      }),
    ),
  );
}

/** The lookup as a subquery, run for each row of a table of parameters. */
function sharedText({ statement, parameters }: Sql): string {
  let count = 0;
  const lookup = statement.replaceAll('?', () => `asked.value${count++}`);
  const columns = parameters.map((value, at) => `value${at} ${String(columnTypeOf(value))} PATH '$[${at}]'`);
  const asked = `JSON_TABLE(?, '$[*]' COLUMNS (${['_place FOR ORDINALITY', ...columns].join(', ')})) AS asked`;
  return `SELECT _place, (${lookup}) AS _row FROM ${asked}`;
}
