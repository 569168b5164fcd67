import { getArgumentValues, type GraphQLResolveInfo } from 'graphql';
import { certain } from '../errors';
import type { Branch } from '../reading/shape';
import type { Context } from './context';
import { type Outline, refuseNull } from './outline';
import type { Completion, Selection, Step } from './selection';

type Holder = Record<string | number, unknown>;

const NO_ARGS = Object.freeze({});

/**
 * Answers a planned query with the schema's own resolvers, and throws the first error that it meets.
 * Leaving errors to graphql-js spares it a path, a promise and a handler for each field.
 */
export async function perform(
  selection: Selection,
  variables: Record<string, unknown>,
  context: Context,
): Promise<Holder> {
  const performance = new Performance(selection, variables, context);
  const data: Holder = {};
  // In turn, since the reader is told what each is asked for. Their statements share a connection anyway.
  for (const step of selection.steps) await performance.root(step, data);
  return data;
}

class Performance {
  private readonly args = new Map<Step, object>();
  private waiting = 0;
  private failure: { readonly error: unknown } | undefined;
  private onSettled: (() => void) | undefined;

  constructor(
    private readonly selection: Selection,
    private readonly variables: Record<string, unknown>,
    private readonly context: Context,
  ) {}

  async root(step: Step, data: Holder): Promise<void> {
    const { reader } = this.context;
    const argsOf = (branch: Branch): object =>
      this.argsOf(certain(this.selection.byBranch.get(branch), 'a step'));
    reader.expected = step.shape && { shape: step.shape, argsOf };
    const value = await this.resolve(step, {});
    reader.expected = undefined;

    this.guarded(() => this.put(data, step.key, step.completion, value, step));
    // Also after a failure, so that nothing goes on reading when the request has moved on.
    if (this.waiting > 0) await new Promise<void>((resolve) => (this.onSettled = resolve));
    if (this.failure) throw this.failure.error;
  }

  private resolve(step: Step, parent: Holder): unknown {
    const { context } = this;
    const { branch, resolve, info } = step;
    if (branch) return context.reader.follow(branch.relation, parent, this.argsOf(step), info.path, branch);
    if (resolve) return resolve(parent, this.argsOf(step), context, info as GraphQLResolveInfo);
    const value = parent[step.name];
    return typeof value === 'function' ? value.call(parent, this.argsOf(step), context, info) : value;
  }

  private argsOf(step: Step): object {
    if (step.field.args.length === 0) return NO_ARGS;
    const args = this.args.get(step) ?? getArgumentValues(step.field, step.node, this.variables);
    this.args.set(step, args);
    return args;
  }

  /** What is not there yet keeps its place in the answer, and is filled in. */
  private put(
    holder: Holder,
    key: string | number,
    completion: Completion,
    value: unknown,
    step: Step,
  ): void {
    if (value === null || value === undefined) {
      if (completion.required) refuseNull(step);
      holder[key] = null;
    } else if (value instanceof Promise) {
      holder[key] = null;
      this.after(value, (settled) => this.put(holder, key, completion, settled, step));
    } else if (completion.kind === 'leaf') {
      holder[key] = completion.type.serialize(value);
    } else if (completion.kind === 'object') {
      holder[key] = this.objectOf(completion.outline, value as Holder);
    } else if (completion.kind === 'list') {
      const list: unknown[] = [];
      for (const item of value as Iterable<unknown>)
        this.put(list as unknown as Holder, list.length, completion.item, item, step);
      holder[key] = list;
    } else {
      const { type } = completion;
      const info = { ...step.info, schema: this.selection.schema } as GraphQLResolveInfo;
      holder[key] = null;
      this.after(Promise.resolve(type.resolveType?.(value, this.context, info, type)), (name) => {
        holder[key] = this.objectOf(completion.outlineFor(String(name)), value as Holder);
      });
    }
  }

  private objectOf(outline: Outline, value: Holder): Holder {
    const object = outline.begin(value);
    for (const step of outline.rest)
      this.put(object, step.key, step.completion, this.resolve(step, value), step);
    return object;
  }

  private after(promise: Promise<unknown>, use: (value: unknown) => void): void {
    this.waiting += 1;
    const settle = (body: () => void): void => {
      if (!this.failure) this.guarded(body);
      if (--this.waiting === 0) this.onSettled?.();
    };
    promise.then(
      (value) => settle(() => use(value)),
      (error: unknown) => settle(() => (this.failure = { error })),
    );
  }

  private guarded(body: () => void): void {
    try {
      body();
    } catch (error) {
      this.failure = { error };
    }
  }
}
