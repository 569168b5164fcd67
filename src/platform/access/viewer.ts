import type { Condition } from '../database/sql';
import { PublicError } from '../errors';
import type { Column } from '../model/column';
import type { ValueType } from '../model/value-types';
import type { Records } from '../reading/records';
import { eitherOf } from '../values/text';

/** Stands for any user in a list of roles. */
export const SIGNED_IN = 'signed-in';
export const ADMIN = 'admin';

/** Stands for every value in a scope. */
export const ALL = '*';

export interface RoleKind {
  readonly name: string;
  readonly description: string;
  readonly includes?: string;
  /** A person holds it only while their signature of the statement of responsibility lasts. */
  readonly needsStatement?: boolean;
}

/** A way in which a module divides its rows among users. */
export interface ScopeKind {
  /** Also the option of `user add`. */
  readonly name: string;
  readonly description: string;
  readonly type: ValueType<string>;
  /** What a user gets for whom it is left out; otherwise nothing. */
  readonly byDefault?: string;
  /** One value, and never `*`. */
  readonly single?: boolean;
  /** Of a scope whose values are the codes of records: their ids, or null if one of them is yet to be made. */
  readonly idsOf?: (records: Records, codes: readonly string[]) => Promise<number[] | null>;
}

export type Scopes = Readonly<Record<string, readonly string[]>>;

/** Who is asking. */
export class Viewer {
  constructor(
    /** Null for the command line and for a caller who has not signed in. */
    readonly userId: number | null,
    readonly login: string,
    private readonly roles: ReadonlySet<string> | typeof ALL,
    private readonly scopes: Scopes | typeof ALL,
    /** Granted, but waiting for a signature. */
    private readonly withheld: readonly string[] = [],
    private readonly ids: Readonly<Record<string, readonly number[] | null>> = {},
  ) {}

  /** The same viewer, whose statements need not look up the records that their scopes name. */
  async withIds(records: Records, kinds: readonly ScopeKind[]): Promise<Viewer> {
    const ids: Record<string, number[] | null> = {};
    for (const kind of kinds)
      if (kind.idsOf && !this.covers(kind, ALL))
        ids[kind.name] = await kind.idsOf(records, this.valuesOf(kind));
    return new Viewer(this.userId, this.login, this.roles, this.scopes, this.withheld, ids);
  }

  /** Null unless they were read beforehand. */
  idsIn({ name }: ScopeKind): readonly number[] | null {
    return this.ids[name] ?? null;
  }

  get rights(): unknown {
    return [[...this.roles].sort(), this.scopes];
  }

  has(role: string): boolean {
    return this.roles === ALL || this.roles.has(role);
  }

  hasAny(roles: readonly string[]): boolean {
    return roles.some((role) => this.has(role));
  }

  require(roles: readonly string[], purpose: string): void {
    if (this.hasAny(roles)) return;
    if (!roles.some((role) => this.withheld.includes(role)))
      throw new PublicError('FORBIDDEN', `You need the role ${eitherOf(roles)} to ${purpose}.`);
    throw new PublicError(
      'FORBIDDEN',
      `To ${purpose}, first sign this year's statement of responsibility: read responsibilityStatement, and send responsibilityStatementSign.`,
      { reason: 'STATEMENT_NOT_SIGNED' },
    );
  }

  covers(scope: ScopeKind, value: string): boolean {
    return this.valuesOf(scope).some((held) => held === ALL || held === value);
  }

  /** The condition that keeps a column within the viewer's part of a scope. */
  within(scope: ScopeKind, column: Column<string>): Condition {
    return this.covers(scope, ALL) ? undefined : column.isOneOf(this.valuesOf(scope));
  }

  /** The value meant where a request names none. */
  home(scope: ScopeKind & { byDefault: string }): string {
    return this.valuesOf(scope).find((value) => value !== ALL) ?? scope.byDefault;
  }

  private valuesOf({ name }: ScopeKind): readonly string[] {
    return this.scopes === ALL ? [ALL] : (this.scopes[name] ?? []);
  }
}

export const STRANGER = new Viewer(null, '(nobody)', new Set(), {});

/** Whoever can run the command line holds the database itself. No login can take this name. */
export const OPERATOR = new Viewer(null, '(command line)', ALL, ALL);
