import { isPresent } from '../collections';

export type SqlValue = string | number | bigint | null;

/** A piece of SQL that keeps its values apart from its text. It is written to run on both databases. */
export class Sql {
  constructor(
    readonly statement: string,
    readonly parameters: readonly SqlValue[] = [],
    /** Whether the same text will come again, and is worth preparing. */
    readonly recurs = false,
    /** After which a database server is to stop a SELECT. */
    readonly mostMilliseconds?: number,
    readonly shared?: () => Shared,
  ) {}
}

/** A lookup by a unique key, in a form that can be a correlated subquery: one value, `_row`, and no derived table. */
export interface Shared {
  readonly lookup: Sql;
  /** Whether it may find nothing where the statement itself would. */
  readonly mayPass: boolean;
}

/** A missing condition restricts nothing. */
export type Condition = Sql | undefined;

export const NOTHING = new Sql('');
export const NEVER = new Sql('1 = 0');

export function sql(texts: TemplateStringsArray, ...parts: (Sql | SqlValue)[]): Sql {
  let statement = texts[0] ?? '';
  const parameters: SqlValue[] = [];
  parts.forEach((part, index) => {
    statement += (part instanceof Sql ? part.statement : '?') + (texts[index + 1] ?? '');
    if (part instanceof Sql) for (const value of part.parameters) parameters.push(value);
    else parameters.push(part);
  });
  return new Sql(statement, parameters);
}

export function recurring({ statement, parameters }: Sql, shared?: () => Shared): Sql {
  return new Sql(statement, parameters, true, undefined, shared);
}

export function quote(identifier: string): string {
  return `\`${identifier}\``;
}

export function joinSql(parts: readonly Sql[], separator: string): Sql {
  const parameters: SqlValue[] = [];
  for (const part of parts) for (const value of part.parameters) parameters.push(value);
  return new Sql(parts.map((part) => part.statement).join(separator), parameters);
}

/** Each part is bracketed, so that an OR in a filter cannot escape a scope. */
export function allOf(...conditions: Condition[]): Condition {
  if (conditions.includes(NEVER)) return NEVER;
  const given = conditions.filter(isPresent);
  return given.length <= 1 ? given[0] : sql`(${joinSql(given, ') AND (')})`;
}

export function anyOf(...conditions: Condition[]): Condition {
  return conditions.every(isPresent) ? sql`(${joinSql(conditions, ') OR (')})` : undefined;
}

/** The condition, or its opposite, for a criterion that is a flag. */
export function when(wanted: boolean, condition: Condition): Condition {
  return condition && (wanted ? condition : sql`(${condition}) IS NOT TRUE`);
}

export function whereClause(condition: Condition): Sql {
  return condition ? sql` WHERE ${condition}` : NOTHING;
}

export function isIn(expression: Sql, values: readonly SqlValue[]): Sql {
  // Ids go into the text, since SQLite takes only so many parameters.
  const areIds = values.length > 1 && values.every(Number.isSafeInteger);
  return areIds ? sql`${expression} IN (${new Sql(values.join(', '))})` : isInShortList(expression, values);
}

/** Its text is the same for all lists of one length, so that they share a prepared statement. */
export function isInShortList(expression: Sql, values: readonly SqlValue[]): Sql {
  const [first] = values;
  if (first === undefined) return NEVER;
  if (values.length === 1) return sql`${expression} = ${first}`;
  return sql`${expression} IN (${new Sql(values.map(() => '?').join(', '), values)})`;
}

/** Both drivers lose digits of a large integer unless it travels as text. */
export function asText(expression: Sql): Sql {
  return sql`CAST(${expression} AS CHAR)`;
}
