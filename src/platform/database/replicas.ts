import type { Log } from '../log';
import { atHost, type MysqlAddress } from './address';
import type { Readers, Snapshot } from './driver';
import { openMysqlReaders } from './mysql-readers';
import type { Server } from './mysql-settings';
import { Sql, sql } from './sql';

const WAIT_SECONDS = 0.1;
/** How long a replica that was behind, or down, is left alone. */
const REST_MILLISECONDS = 2000;

const GTIDS = {
  mariadb: { position: new Sql('@@gtid_binlog_pos'), waitFor: new Sql('MASTER_GTID_WAIT') },
  mysql: { position: new Sql('@@GLOBAL.gtid_executed'), waitFor: new Sql('WAIT_FOR_EXECUTED_GTID_SET') },
};

async function valueOn(readers: Readers, expression: Sql): Promise<string> {
  const [row] = await readers.rows(sql`SELECT CAST(${expression} AS CHAR) AS value`);
  return (row?.value as string | null) ?? '';
}

/** Whether it has all that was committed by now. So everyone reads their own writes, and no gateway need remember them. */
async function isCaughtUp(replica: Readers, primary: Readers, { brand, isGalera }: Server): Promise<boolean> {
  // A node of the cluster waits for that by itself.
  if (isGalera && (await valueOn(replica, sql`@@wsrep_on + 0`)) === '1') return true;
  const { position, waitFor } = GTIDS[brand];
  const reached = await valueOn(primary, position);
  return reached !== '' && (await valueOn(replica, sql`${waitFor}(${reached}, ${WAIT_SECONDS})`)) === '0';
}

/** Snapshots go to the replicas in turn, and to the primary when the one whose turn it is cannot serve. */
export function withReplicas(primary: Readers, address: MysqlAddress, server: Server, log: Log): Readers {
  if (address.replicas.length === 0) return primary;
  const replicas = address.replicas.map((host) => ({
    host,
    readers: openMysqlReaders(atHost(address, host), server, log),
    restsUntil: 0,
  }));
  let turn = 0;

  const onReplica = async (): Promise<Snapshot | null> => {
    const awake = replicas.filter(({ restsUntil }) => restsUntil <= performance.now());
    const replica = awake[turn++ % awake.length];
    if (!replica) return null;
    try {
      if (await isCaughtUp(replica.readers, primary, server)) return await replica.readers.snapshot();
      log.warn(replica.host, 'replica is behind');
    } catch (error) {
      log.warn({ ...replica.host, err: error }, 'replica is down');
    }
    replica.restsUntil = performance.now() + REST_MILLISECONDS;
    return null;
  };

  return {
    rows: (statement) => primary.rows(statement),
    snapshot: async () => (await onReplica()) ?? primary.snapshot(),
    async close() {
      for (const readers of [primary, ...replicas.map((replica) => replica.readers)]) await readers.close();
    },
  };
}
