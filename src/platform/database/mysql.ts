import { DataSource } from 'typeorm';
import { CannotProceed } from '../errors';
import type { Log } from '../log';
import type { MysqlAddress } from './address';
import { type Driver, LOCK_WAIT_SECONDS, type Schema } from './driver';
import { openMysqlReaders } from './mysql-readers';
import { optionsFor, type Server, settingsFor } from './mysql-settings';
import { withReplicas } from './replicas';
import { Connection, notConnected, startedWith } from './session';
import { quote, sql, type Sql } from './sql';

const RECORD_CHANGED = 1020;
const DUPLICATE_KEY = 1062;
const LOCK_WAIT_TIMEOUT = 1205;
const DEADLOCK = 1213;

export async function openMysql(address: MysqlAddress, schema: Schema, log: Log): Promise<Driver> {
  const server = await prepareServer(address);
  const dataSource = await sourceFor(server.brand, address, schema);
  // A pool of their own, so that writers who wait for a lock keep no connection from readers.
  const readers = withReplicas(openMysqlReaders(address, server, log), address, server, log);
  // A job's locks are its lease: they end with its connection, which the server closes if it falls silent.
  const settings = [
    ...settingsFor('writing', server),
    sql`SET SESSION wait_timeout = ${address.leaseSeconds}`,
  ];

  const prepared = new WeakSet<object>();
  const connect = async (...first: readonly Sql[]): Promise<Connection> => {
    const runner = dataSource.createQueryRunner();
    const socket = (await runner.connect().catch(notConnected)) as object;
    return startedWith(new Connection('mysql', runner, log, () => runner.release()), async (connection) => {
      for (const statement of prepared.has(socket) ? first : [...settings, ...first])
        await connection.run(statement);
      prepared.add(socket);
    });
  };
  return {
    dataSource,
    readers,
    connectToWrite: connect,
    begin: () => connect(sql`START TRANSACTION`),
    alone: async (connection, change) => {
      const name = sql`${`brazos ${address.database}`.slice(0, 64)}`;
      const [lock] = await connection.rows(sql`SELECT GET_LOCK(${name}, ${LOCK_WAIT_SECONDS * 10}) AS held`);
      if (Number(lock?.held) !== 1)
        throw new CannotProceed('Another process is still migrating this database.');
      try {
        await change();
      } finally {
        await connection.run(sql`SELECT RELEASE_LOCK(${name})`);
      }
    },
    // A row that is not there cannot be locked, so two writers may both find a key free; the second then sees it.
    lostRace: ({ errno }) => errno === DEADLOCK || errno === RECORD_CHANGED || errno === DUPLICATE_KEY,
    gaveUpWaiting: ({ errno }) => errno === LOCK_WAIT_TIMEOUT,
    close: async () => {
      await readers.close();
      await dataSource.destroy();
    },
  };
}

function sourceFor(type: Server['brand'], address: MysqlAddress, schema: Schema): Promise<DataSource> {
  const { user, ...options } = optionsFor(address);
  return new DataSource({ type, username: user, ...options, ...schema }).initialize();
}

/** Creates the database if it is missing, and says which server this is: TypeORM reads their schemas differently. */
async function prepareServer(address: MysqlAddress): Promise<Server> {
  const server = await sourceFor('mysql', { ...address, database: 'information_schema' }, {});
  try {
    const [facts] = await server.query<{ version: string; found: string }[]>(
      'SELECT VERSION() AS version, COUNT(*) AS found FROM SCHEMATA WHERE SCHEMA_NAME = ?',
      [address.database],
    );
    if (Number(facts?.found) === 0) {
      await server.query(
        `CREATE DATABASE IF NOT EXISTS ${quote(address.database)} CHARACTER SET utf8mb4 COLLATE utf8mb4_bin`,
      );
    }
    const galera = await server.query<{ Value: string }[]>("SHOW GLOBAL VARIABLES LIKE 'wsrep_on'");
    return {
      brand: facts?.version.includes('MariaDB') ? 'mariadb' : 'mysql',
      isGalera: galera[0]?.Value === 'ON',
    };
  } finally {
    await server.destroy();
  }
}
