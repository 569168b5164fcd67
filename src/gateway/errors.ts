import { HeaderMap, type HTTPGraphQLHead } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import { DatabaseUnavailable } from '../platform/database/faults';
import { CannotProceed, ERROR_CODES, type ErrorCode, PublicError } from '../platform/errors';
import type { Log } from '../platform/log';
import { maskSecrets } from '../platform/values/text';

const BAD_REQUESTS = [
  'GRAPHQL_PARSE_FAILED',
  'GRAPHQL_VALIDATION_FAILED',
  'OPERATION_RESOLUTION_FAILURE',
  'BAD_REQUEST',
  'BAD_USER_INPUT',
];
const LONGEST_MESSAGE = 2000;

export const RETRY_AFTER_SECONDS = 2;

/** What a caller is told of an error. Anything not written for them is logged, and hidden. */
export function shownError(error: unknown, log: Log, code?: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  const place = error instanceof GraphQLError ? { locations: error.locations, path: error.path } : {};
  const shown = (message: string, extensions: Record<string, unknown>): GraphQLFormattedError => ({
    // graphql-js quotes the values that it refuses.
    message: maskSecrets(message).slice(0, LONGEST_MESSAGE),
    ...place,
    extensions,
  });

  if (cause instanceof PublicError) return shown(cause.message, { ...cause.extensions, http: undefined });
  if (cause instanceof DatabaseUnavailable) {
    log.error({ err: cause }, 'database unavailable');
    return shown(cause.message, { code: 'INTERNAL_SERVER_ERROR', retryAfter: RETRY_AFTER_SECONDS });
  }
  if (cause instanceof CannotProceed) return shown(cause.message, { code: 'INTERNAL_SERVER_ERROR' });
  if (cause instanceof Error && typeof code === 'string') {
    if (BAD_REQUESTS.includes(code)) return shown(cause.message, { code: 'BAD_USER_INPUT' });
    // Apollo's clients look for these codes.
    if (code.startsWith('PERSISTED_QUERY')) return shown(cause.message, { code });
  }
  log.error({ err: cause, path: place.path }, 'request failed');
  return shown('Something went wrong on the server, and was logged.', { code: 'INTERNAL_SERVER_ERROR' });
}

/** An error that was already shown once, to be shown the same again. */
export function revived({ message, extensions = {}, locations, path }: GraphQLFormattedError): PublicError {
  return Object.assign(new PublicError(extensions.code as ErrorCode, message, extensions), {
    locations,
    path,
  });
}

/** The status and headers for a request that an error refuses as a whole. */
export function httpOf(
  error: unknown,
  { extensions = {} }: GraphQLFormattedError,
  challenge = 'Bearer',
): { status: number; headers: Record<string, string> } {
  const { code, retryAfter } = extensions as { code: ErrorCode; retryAfter?: number };
  return {
    status: error instanceof CannotProceed ? 503 : ERROR_CODES[code][0],
    headers: {
      ...(code === 'UNAUTHENTICATED' && { 'www-authenticate': challenge }),
      ...(retryAfter && { 'retry-after': String(retryAfter) }),
    },
  };
}

/** Such an error in words, with its status and headers as Apollo takes them. */
export function refusalOf(error: unknown, log: Log): { shown: GraphQLFormattedError; http: HTTPGraphQLHead } {
  // graphql-js itself objects to arguments that variables make invalid.
  const shown = shownError(error, log, error instanceof GraphQLError ? 'BAD_USER_INPUT' : undefined);
  const { status, headers } = httpOf(error, shown);
  return { shown, http: { status, headers: new HeaderMap(Object.entries(headers)) } };
}

/** The same, to be thrown at Apollo. */
export function refusal(error: unknown, log: Log): PublicError {
  const { shown, http } = refusalOf(error, log);
  return revived({ message: shown.message, extensions: { ...shown.extensions, http } });
}
