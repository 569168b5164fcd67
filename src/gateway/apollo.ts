import {
  ApolloServer,
  type ApolloServerPlugin,
  type GraphQLRequestContext,
  type GraphQLRequestListener,
  type GraphQLResponse,
  HeaderMap,
} from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Log } from '../platform/log';
import type { Call } from './admission';
import type { Caller } from './caller';
import { refusalOf, shownError } from './errors';
import { answer } from './executor';
import type { Gate } from './gate';
import { schema } from './schema';

/** Errors are put into words here, where the log can still be told which request they belong to. */
async function responseTo(gate: Gate, caller: Caller, call: Call): Promise<GraphQLResponse> {
  const ownLog = (): Log => gate.runtime.log.child({ requestId: caller.requestId });
  try {
    const { data, errors, extensions } = await answer(gate, caller, call);
    const singleResult = { data, errors: errors?.map((error) => shownError(error, ownLog())), extensions };
    return { http: { headers: new HeaderMap() }, body: { kind: 'single', singleResult } };
  } catch (error) {
    const { shown, http } = refusalOf(error, ownLog());
    return { http, body: { kind: 'single', singleResult: { errors: [shown] } } };
  }
}

/**
 * Answers in place of Apollo's executor, since a mutation needs one transaction and a query its plan.
 * The `gateway` option could too, but keeps every answer in memory until a full collection.
 */
function executing(gate: Gate): ApolloServerPlugin<Caller> {
  const listener = Promise.resolve<GraphQLRequestListener<Caller>>({
    // With no operation, Apollo says why there is none.
    responseForOperation: ({ contextValue, document, operation, request }: GraphQLRequestContext<Caller>) =>
      document && operation
        ? responseTo(gate, contextValue, { document, operation, variables: request.variables })
        : Promise.resolve(null),
  });
  return { requestDidStart: () => listener };
}

export function createApollo(gate: Gate): ApolloServer<Caller> {
  const { log } = gate.runtime;
  return new ApolloServer<Caller>({
    schema: schema(),
    formatError: (formatted, error) => shownError(error, log, formatted.extensions?.code),
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    // A browser never sends a bearer token by itself, so there is no request to forge.
    csrfPrevention: false,
    plugins: [
      executing(gate),
      // It wraps every resolver, which halves the speed.
      ApolloServerPluginCacheControlDisabled(),
      // These need a CDN, or would report to another host if an Apollo key were in the environment.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
    ],
  });
}
