import { InputType } from 'type-graphql';
import type { Viewer } from '../access/viewer';
import { isPresent } from '../collections';
import { allOf, type Condition } from '../database/sql';
import { Exposed, namedClass, prototypeOf } from './fields';
import { type Columns, valueOf } from './table';
import type { ValueType } from './value-types';

interface Criterion<R, V = unknown> {
  readonly type: ValueType<V>;
  readonly description: string;
  condition(row: Columns<R>, value: V, viewer: Viewer): Condition;
}

type By<R> = <V>(
  type: ValueType<V>,
  description: string,
  condition: (row: Columns<R>, value: V, viewer: Viewer) => Condition,
) => Criterion<R>;

export interface Filter<R> {
  readonly input: new () => object;
  condition(row: Columns<R>, given: object, viewer: Viewer): Condition;
  /** A criterion that it has already stays as it is. */
  add(field: string, criterion: Criterion<R>): void;
}

/** Each criterion is a field of the input type and its SQL. One that is left out or null restricts nothing. */
export function filter<R>(name: string, declare: (by: By<R>) => Record<string, Criterion<R>>): Filter<R> {
  const criteria = new Map<string, Criterion<R>>();
  const input = namedClass(name);
  InputType({ description: 'A record must meet every criterion that is given.' })(input);
  const add = (field: string, criterion: Criterion<R>): void => {
    if (criteria.has(field)) return;
    criteria.set(field, criterion);
    Exposed(criterion.type.graphType, criterion.description, { nullable: true })(prototypeOf(input), field);
  };
  const declared = declare((type, description, condition) => ({ type, description, condition }));
  for (const [field, criterion] of Object.entries(declared)) add(field, criterion);
  return {
    input,
    add,
    condition: (row, given, viewer) =>
      allOf(
        ...[...criteria].map(([field, criterion]) => {
          const value = valueOf(given, field);
          return isPresent(value) ? criterion.condition(row, value, viewer) : undefined;
        }),
      ),
  };
}
