import type { Condition, Sql } from '../database/sql';
import { connectionOf, pageArgsOf } from './connection';
import { Exposed, type MemberDecorator } from './fields';
import type { Columns, Entity, Row, StoredKey } from './table';
import type { GraphType } from './value-types';

/**
 * How a field reaches other rows, as data rather than code. The loaders follow it one level at a time,
 * and the planner reads a whole selection by it in one statement.
 */
export interface Relation {
  readonly kind: 'one' | 'many' | 'page' | 'first' | 'listed';
  readonly parent: Entity;
  readonly target: () => Entity;
  /** The parent's property, and the target's that equals it. */
  readonly from: string;
  readonly to: string;
  /** In place of the pair of keys, a condition on both rows. It stays within one module. */
  readonly join?: (parent: never, target: never, args: never) => Sql;
  /** Of `First`: which of the parent's rows count. */
  readonly where?: (target: never, args: never) => Condition;
  /** Whoever sees the parent sees these rows, so a statement that reads both tests one scope. */
  readonly sharesScope?: boolean;
}

interface Link<P, T, A> {
  /** Both default to `id`. */
  readonly from?: StoredKey<P>;
  readonly to?: StoredKey<T>;
  readonly join?: (parent: Columns<P>, target: Columns<T>, args: A) => Sql;
  readonly where?: (target: Columns<T>, args: A) => Condition;
  readonly sharesScope?: boolean;
  readonly args?: new () => A;
  /** Set where the target may be absent, out of scope, or need another role. */
  readonly nullable?: boolean;
}

type Declare = <P extends Row, T extends Row, A extends object>(
  target: () => Entity<T>,
  description: string,
  link: Link<P, T, A>,
) => MemberDecorator<P>;

function relationOf(kind: Relation['kind'], typeOf: (target: Entity) => ReturnType<GraphType>): Declare {
  return (target, description, { from = 'id', to = 'id', args, nullable, ...conditions }) =>
    (prototype, property) => {
      const relation: Relation = {
        kind,
        parent: prototype.constructor as Entity,
        target,
        from,
        to,
        ...conditions,
      };
      const argsType = kind === 'page' ? (): object => pageArgsOf(target()) : args && ((): object => args);
      Exposed(() => typeOf(target()), description, { nullable, relation, args: argsType })(
        prototype,
        property,
      );
    };
}

export const One = relationOf('one', (target) => target);

/** A plain list: only for rows that their parent bounds. */
export const Many = relationOf('many', (target) => [target]);

/** The first of the parent's rows, in their table's order. */
export const First = relationOf('first', (target) => target);

/** The rows whose ids the parent lists in `from`, in that order. */
export const Listed = relationOf('listed', (target) => [target]);

export const Paged = relationOf('page', connectionOf);
