import { DatabaseError, type RawRow, type Session } from '../database/session';
import { Sql } from '../database/sql';
import { overLimit, type PublicError } from '../errors';
import { formatCount } from '../values/text';

/** MariaDB's and MySQL's numbers for a statement that they stopped. */
const OUT_OF_TIME = [1969, 3024];

/** Begins no statement once its time is up. A database server also stops one that takes all of it; SQLite cannot. */
export class Deadline implements Session {
  readonly dialect: Session['dialect'];
  /** Set once the time is up. */
  passed: PublicError | null = null;
  private readonly began = performance.now();

  constructor(
    private readonly session: Session,
    private readonly milliseconds: number,
  ) {
    this.dialect = session.dialect;
  }

  async rows({ statement, parameters, recurs, shared }: Sql): Promise<RawRow[]> {
    if (this.passed || performance.now() - this.began > this.milliseconds) throw this.pass();
    try {
      return await this.session.rows(new Sql(statement, parameters, recurs, this.milliseconds, shared));
    } catch (error) {
      throw error instanceof DatabaseError && OUT_OF_TIME.includes(error.errno ?? 0) ? this.pass() : error;
    }
  }

  private pass(): PublicError {
    const taken = Math.ceil(performance.now() - this.began);
    const message = `The query was stopped after ${formatCount(taken)} ms; the limit is ${formatCount(this.milliseconds)}. Ask for less at a time, or narrow the filter.`;
    return (this.passed ??= overLimit('milliseconds', this.milliseconds, taken, message));
  }
}
