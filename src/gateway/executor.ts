import { type ExecutionResult, OperationTypeNode, print } from 'graphql';
import type { Viewer } from '../platform/access/viewer';
import { groupBy } from '../platform/collections';
import type { Session } from '../platform/database/session';
import { badInput, certain } from '../platform/errors';
import type { Reading } from '../platform/graph/context';
import type { Runtime } from '../platform/runtime';
import { once } from '../platform/work/idempotency';
import { Work } from '../platform/work/work';
import { type Call, costWithinLimits, planned, type PlannedCall, requireAllowed } from './admission';
import type { Caller } from './caller';
import { revived, shownError } from './errors';
import type { Gate } from './gate';
import { contextOf, type Outcome, runAtOneMoment, runOn, runPlainly } from './run';

/** Holds a valid operation to the limits, and runs it. Throws where the request as a whole is refused. */
export async function answer(gate: Gate, caller: Caller, asked: Call): Promise<ExecutionResult> {
  const { runtime } = gate;
  const { viewer } = caller;
  const kind = asked.operation.operation;
  requireAllowed(gate, caller, asked);
  if (kind === OperationTypeNode.SUBSCRIPTION)
    throw badInput('A subscription needs the header `Accept: text/event-stream`.');
  const call = planned(asked);
  const cost = costWithinLimits(runtime.config, call);
  const budget = gate.budgets.spend(viewer, Math.max(1, cost));

  const isMutation = kind === OperationTypeNode.MUTATION;
  const { readings, ...result } = await (isMutation
    ? gate.load.ofChanges(() => change(runtime, caller, call))
    : runAtOneMoment(runtime, caller.inquirer, call));
  if (readings.length > 0) caller.showsProtected();
  await auditReadings(runtime, viewer, readings, caller.reason);
  const extensions = {
    cost: { requested: cost, limit: runtime.config.BRAZOS_MAX_COST },
    budget,
    ...(isMutation && caller.dryRun && { dryRun: true }),
  };
  return { ...result, extensions };
}

/** One page of an export, or one event of a subscription. */
export async function read(
  runtime: Runtime,
  viewer: Viewer,
  call: PlannedCall,
  session: Session,
  rootValue?: object,
): Promise<ExecutionResult> {
  const { readings, ...result } = await runOn(session, runtime, viewer, call, rootValue);
  await auditReadings(runtime, viewer, readings);
  return result;
}

/** All the fields of a mutation, and the reading of their payloads, share one transaction. */
function change(
  runtime: Runtime,
  { viewer, dryRun, idempotencyKey, reason }: Caller,
  call: PlannedCall,
): Promise<Outcome> {
  return runtime.database.transaction(dryRun, async (transaction) => {
    const context = { ...contextOf(runtime, viewer, transaction, transaction), reason };
    if (idempotencyKey === undefined) return runPlainly(call, context);

    // With the viewer's rights, so that a kept answer never shows what they have since lost the right to see.
    const request = JSON.stringify(
      [print(call.document), call.operation.name?.value, call.variables ?? {}, viewer.rights],
      inKeyOrder,
    );
    const kept = await once(
      new Work(runtime, transaction, viewer, 'idempotency'),
      idempotencyKey,
      request,
      async () => {
        const outcome = await runPlainly(call, context);
        return { ...outcome, errors: outcome.errors?.map((error) => shownError(error, runtime.log)) };
      },
    );
    return { ...kept, errors: kept.errors?.map(revived) };
  });
}

function inKeyOrder(_: string, value: unknown): unknown {
  const isObject = typeof value === 'object' && value !== null && !Array.isArray(value);
  return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
}

/** In a transaction of its own, so that a dry run's readings are logged too. If it fails, no answer leaves. */
async function auditReadings(
  runtime: Runtime,
  viewer: Viewer,
  readings: readonly Reading[],
  reason?: string,
): Promise<void> {
  if (readings.length === 0) return;
  await runtime.work(
    viewer,
    'query',
    async (work) => {
      for (const [typeName, group] of groupBy(readings, (reading) => reading.typeName)) {
        const entity = certain(runtime.entityNamed(typeName), `the type ${typeName}`);
        // A record that a dry run made up is gone, and its id will be another's.
        const stored = await work.all.byId(
          entity,
          group.map(({ id }) => id),
        );
        await work.audit(
          'READ',
          entity,
          group
            .filter(({ id }) => stored.has(id))
            .map(({ id, field }) => [{ id }, [{ field, before: null, after: null }]]),
        );
      }
    },
    { reason },
  );
}
