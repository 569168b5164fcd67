// Nested rows travel as one text, of values that each end in a control character. JSON costs MariaDB a sixth more.
// No input may hold these characters. Should a stored text have one, the values fall out of step and the reading fails.
import type { Session } from '../database/session';
import { joinSql, Sql, sql } from '../database/sql';
import type { Column } from '../model/column';

const [AFTER_LIST, NULL, AFTER_VALUE, LOST] = ['\x1d', '\x1e', '\x1f', '\x1c'];

const literal = (text: string): Sql => new Sql(`'${text}'`);
const [ENDING, LIST_ENDING] = [literal(AFTER_VALUE), literal(AFTER_LIST + AFTER_VALUE)];
const [NO_VALUE, NO_ROW, LOST_ROW] = [literal(NULL), literal(NULL + AFTER_VALUE), literal(LOST)];

/** The arguments of a CONCAT that gives the text of some values. */
export type Pieces = Sql;

export function packColumns(columns: readonly Column[]): Pieces {
  const values = columns.map((column) =>
    column.type.nullable ? sql`IFNULL(${column}, ${NO_VALUE})` : column,
  );
  return joinSql(
    values.flatMap((value) => [value, ENDING]),
    ', ',
  );
}

/** MySQL cuts a long list short, and drops a long row, without an error. So the rows are also counted. */
export function packList(dialect: Session['dialect'], row: Pieces, source: Sql, order: Sql): Sql {
  // Given a row in one piece, MariaDB would open a table on disk, which takes a third of a lookup's time.
  const rows =
    dialect === 'mysql'
      ? sql`GROUP_CONCAT(${row} ORDER BY ${order} SEPARATOR '')`
      : sql`GROUP_CONCAT(CONCAT(${row}), '' ORDER BY ${order})`;
  return sql`(SELECT CONCAT(COUNT(*), ${ENDING}, IFNULL(${rows}, ''), ${LIST_ENDING}) FROM ${source})`;
}

/** A row that is too long for MySQL must not look absent. */
export function packRow(row: Pieces): Sql {
  return sql`IFNULL(CONCAT(${row}), ${LOST_ROW})`;
}

export function packOne(row: Pieces, source: Sql): Sql {
  return sql`IFNULL((SELECT ${packRow(row)} FROM ${source}), ${NO_ROW})`;
}

export function unpackerOf({ type: { nullable, load } }: Column): (value: string) => unknown {
  return nullable ? (value): unknown => (value === NULL ? null : load(value)) : load;
}

/** The values of a text, taken in the order in which they were packed. */
export class Packed {
  readonly values: readonly string[];
  private at = 0;

  private constructor(text: string) {
    this.values = text.split(AFTER_VALUE);
  }

  static whole<T>(text: unknown, read: (packed: Packed) => T): T {
    if (typeof text !== 'string' || text.includes(LOST)) throw outOfStep();
    const packed = new Packed(text);
    const result = read(packed);
    if (packed.at !== packed.values.length - 1) throw outOfStep();
    return result;
  }

  /** Gives the place of the first. */
  take(count: number): number {
    this.at += count;
    if (this.at >= this.values.length) throw outOfStep();
    return this.at - count;
  }

  list<T>(read: (packed: Packed) => T): T[] {
    const rows: T[] = [];
    for (let left = Number(this.values[this.take(1)]); left > 0; left--) rows.push(read(this));
    if (this.values[this.take(1)] !== AFTER_LIST) throw outOfStep();
    return rows;
  }

  /** A row starts with its id, which is never null. */
  one<T>(read: (packed: Packed) => T): T | null {
    if (this.values[this.at] !== NULL) return read(this);
    this.take(1);
    return null;
  }
}

function outOfStep(): Error {
  return new Error('Nested rows were cut short, or hold a control character');
}
