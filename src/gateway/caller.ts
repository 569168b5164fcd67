import { isUtf8 } from 'node:buffer';
import type { FastifyRequest } from 'fastify';
import type { SignedIn } from '../platform/access/sign-in';
import { STRANGER } from '../platform/access/viewer';
import { badInput, PublicError } from '../platform/errors';
import { auditReason } from '../platform/work/audit.entity';
import type { Gate } from './gate';

const LONGEST_IDEMPOTENCY_KEY = 255;

/** What the HTTP request says beside its operation. */
export interface Caller extends SignedIn {
  readonly requestId: string;
  readonly dryRun: boolean;
  readonly idempotencyKey: string | undefined;
  readonly reason: string | undefined;
  /** For the answer to tell that it shows a protected value, which no cache may keep. */
  readonly showsProtected: () => void;
}

/** What the log and the headers need to know of a request once it is answered. */
export const traits = new WeakMap<FastifyRequest, { readonly login: string; isProtected?: boolean }>();

export async function callerOf(gate: Gate, request: FastifyRequest): Promise<Caller> {
  const { headers } = request;
  const signedIn = await signedInBy(gate, request);
  // A header that was misread would store what its sender meant only to try.
  const dryRun = String(headers['dry-run'] ?? 'false').toLowerCase();
  if (dryRun !== 'true' && dryRun !== 'false') throw badInput('The Dry-Run header is `true` or `false`.');
  const idempotencyKey = headers['idempotency-key']?.toString();
  if (idempotencyKey === '' || (idempotencyKey?.length ?? 0) > LONGEST_IDEMPOTENCY_KEY) {
    throw badInput(`An Idempotency-Key has from 1 to ${LONGEST_IDEMPOTENCY_KEY} characters.`);
  }
  const showsProtected = (): void =>
    void traits.set(request, { login: signedIn.viewer.login, isProtected: true });
  return {
    requestId: request.id,
    dryRun: dryRun === 'true',
    idempotencyKey,
    reason: reasonIn(request),
    showsProtected,
    ...signedIn,
  };
}

/** Percent-encoded, since a browser sends no other letters than Latin-1's in a header. A stray % stands for itself. */
function reasonIn({ headers }: FastifyRequest): string | undefined {
  const header = headers['audit-reason']?.toString();
  if (header === undefined) return undefined;
  const bytes = Buffer.from(header, 'latin1');
  const reason = (isUtf8(bytes) ? bytes.toString() : header).replace(/(%[\da-f]{2})+/gi, (run) =>
    Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
  );
  if (!auditReason.accepts(reason)) throw badInput(`The Audit-Reason header is ${auditReason.expected}.`);
  return reason;
}

/** Basic, with the token as its password, is only for routes that change nothing: a browser may send it unasked. */
export async function signedInBy(
  { signIns }: Gate,
  request: FastifyRequest,
  { takesBasic = false } = {},
): Promise<SignedIn> {
  const { authorization } = request.headers;
  if (!authorization) return { viewer: STRANGER, inquirer: STRANGER, savedOnly: false };
  const basic = takesBasic ? /^Basic +(\S+)$/i.exec(authorization)?.[1] : undefined;
  const token = basic
    ? Buffer.from(basic, 'base64')
        .toString()
        .replace(/^[^:]*:/, '')
    : /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  if (!token)
    throw new PublicError('UNAUTHENTICATED', 'The Authorization header is `Bearer`, a space and the token.');
  const signedIn = await signIns.of(token);
  traits.set(request, { login: signedIn.viewer.login });
  return signedIn;
}
