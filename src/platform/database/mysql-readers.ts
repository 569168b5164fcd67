import { promisify } from 'node:util';
import { createPool, type PoolConnection } from 'mysql2';
import type { Log } from '../log';
import type { MysqlAddress } from './address';
import type { Readers } from './driver';
import { optionsFor, type Server, settingsFor } from './mysql-settings';
import { DatabaseError, notConnected, type RawRow } from './session';
import { sharingLookups } from './shared-lookups';
import { type Sql, sql } from './sql';

const CONNECTIONS = 10;

/** For each connection. mysql2 would keep 16,000, and the server allows 16,382 to all its clients together. */
const PREPARED_STATEMENTS = 64;

/** MariaDB reads the first comment and MySQL the second, and each skips the other's. */
function timed({ statement, mostMilliseconds: most }: Sql): string {
  if (!most || !statement.startsWith('SELECT')) return statement;
  return `/*M! SET STATEMENT max_statement_time = ${most / 1000} FOR */ SELECT /*+ MAX_EXECUTION_TIME(${most}) */${statement.slice('SELECT'.length)}`;
}

function send(connection: PoolConnection, given: Sql): Promise<RawRow[]> {
  const { statement, parameters, recurs } = given;
  return new Promise((resolve, reject) => {
    const done = (error: Error | null, rows: unknown): void =>
      error ? reject(new DatabaseError(error, statement)) : resolve(rows as RawRow[]);
    if (recurs) connection.execute(timed(given), [...parameters], done);
    else connection.query(timed(given), [...parameters], done);
  });
}

export function openMysqlReaders(address: MysqlAddress, server: Server, log: Log): Readers {
  const pool = createPool({
    ...optionsFor(address),
    connectionLimit: CONNECTIONS,
    maxPreparedStatements: PREPARED_STATEMENTS,
    trace: false,
    jsonStrings: true,
  });
  const take = promisify(pool.getConnection.bind(pool));
  const ready = new WeakSet<PoolConnection>();

  const connect = async (...first: readonly Sql[]): Promise<PoolConnection> => {
    const connection = await take().catch(notConnected);
    try {
      if (!ready.has(connection))
        for (const setting of settingsFor('reading', server)) await send(connection, setting);
      ready.add(connection);
      for (const statement of first) await send(connection, statement);
      return connection;
    } catch (error) {
      connection.destroy();
      throw error;
    }
  };

  const alone = async (statement: Sql): Promise<RawRow[]> => {
    const connection = await connect();
    try {
      return await send(connection, statement);
    } finally {
      connection.release();
    }
  };

  return {
    rows: sharingLookups(alone, log),
    async snapshot() {
      const connection = await connect(sql`START TRANSACTION READ ONLY`);
      return {
        rows: (statement) => send(connection, statement),
        end: () =>
          send(connection, sql`ROLLBACK`).then(
            () => connection.release(),
            () => connection.destroy(),
          ),
      };
    },
    close: promisify(pool.end.bind(pool)),
  };
}
