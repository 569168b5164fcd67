import { compileFunction } from 'node:vm';

/** One property of the objects that are made. With no `from`, it is left undefined for the caller to fill. */
export interface Property {
  readonly name: string;
  /** A property of the source, or a place in it after `start`. */
  readonly from?: string | number;
  /** Of a value that is there. */
  readonly convert?: (value: never) => unknown;
  /** Gives what stands for a value that is not, in place of null. */
  readonly lacking?: () => unknown;
}

export type ObjectMaker = (source: object, start?: number) => Record<string, unknown>;

/**
 * Copies values into a new object, by a function that is compiled for these properties alone.
 * V8 then learns the one shape that it sees, where a shared loop would look up every property anew.
 */
export function objectMaker(properties: readonly Property[]): ObjectMaker {
  // Only quoted names and numbers enter the code.
  const entries = properties.map(({ name, from, convert, lacking }, at) => {
    const absent = lacking ? `lacking[${at}]()` : 'null';
    const key = typeof from === 'number' ? `start + ${from}` : JSON.stringify(from);
    const value = `(value = source[${key}]) == null ? ${absent} : ${convert ? `convert${at}(value)` : 'value'}`;
    return `${JSON.stringify(name)}: ${from === undefined ? 'undefined' : value}`;
  });
  const make = compileFunction(
    `return (source, start = 0) => { let value; return { ${entries.join(', ')} }; };`,
    ['lacking', ...properties.map((_, at) => `convert${at}`)],
  ) as (...inScope: unknown[]) => ObjectMaker;
  return make(
    properties.map(({ lacking }) => lacking),
    ...properties.map(({ convert }) => convert),
  );
}
