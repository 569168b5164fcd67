import { type ObjectMaker, objectMaker, type Property } from '../object-maker';
import type { Step } from './selection';

/** The fields that a query asks of one type at one place. */
export class Outline {
  /** What `begin` leaves to be filled in. */
  readonly rest: readonly Step[];
  private maker: ObjectMaker | undefined;

  constructor(private readonly steps: readonly Step[]) {
    this.rest = steps.filter((step) => !copyOf(step));
  }

  /** The answer's object, with its keys in order, and the values that the row simply holds. */
  begin(row: object): Record<string, unknown> {
    this.maker ??= objectMaker(this.steps.map((step) => copyOf(step) ?? { name: step.key }));
    return this.maker(row);
  }
}

export function refuseNull({ name }: Step): never {
  throw new Error(`${name} is null`);
}

function copyOf(step: Step): Property | undefined {
  const { key, name, isColumn, completion } = step;
  if (!isColumn || completion.kind !== 'leaf') return undefined;
  return {
    name: key,
    from: name,
    convert: completion.type.serialize.bind(completion.type),
    lacking: completion.required ? (): never => refuseNull(step) : undefined,
  };
}
