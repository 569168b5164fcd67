import { ArgsType, ObjectType } from 'type-graphql';
import {
  allOf,
  asText,
  type Condition,
  joinSql,
  quote,
  Sql,
  sql,
  whereClause,
} from '../../../platform/database/sql';
import type { Context } from '../../../platform/graph/context';
import { addFields, Batched, Exposed, type MemberDecorator } from '../../../platform/model/fields';
import { Given } from '../../../platform/model/input';
import { type Columns, type Row, tableOf } from '../../../platform/model/table';
import { day, money, nullable } from '../../../platform/model/value-types';
import { addDays, type Day } from '../../../platform/values/dates';
import { type Money, sum } from '../../../platform/values/exact';
import { departmentCode, FAMIS_INQUIRY } from '../access';
import { Department, isDepartment } from '../ledger/department.entity';
import { Customer, isCustomer } from './customer.entity';
import { ReceivableEntry, ReceivableInvoice } from './invoice.entity';
import { customerNumber } from './receivables.values';

@ObjectType({
  description:
    'What was owed at the end of a day, by how long each invoice had been due. The buckets sum to the balance.',
  simpleResolvers: true,
})
export class Aging {
  @Exposed(day.graphType, 'The day.') asOf!: Day;
  @Exposed(money.graphType, 'Not yet past due, less the invoices that were in credit.') current!: Money;
  @Exposed(money.graphType, 'From 1 to 30 days past due.') days1To30!: Money;
  @Exposed(money.graphType, 'From 31 to 60 days past due.') days31To60!: Money;
  @Exposed(money.graphType, 'From 61 to 90 days past due.') days61To90!: Money;
  @Exposed(money.graphType, 'More than 90 days past due.') over90!: Money;
  @Exposed(money.graphType, 'All of it.') balance!: Money;
}

@ArgsType()
export class AgingArgs {
  @Given(nullable(day), 'As it stood at the end of this day; today by default.') asOf?: Day | null;
  @Given(nullable(customerNumber), "Only this customer's invoices.") customer?: string | null;
  @Given(nullable(departmentCode), "Only this department's invoices.") department?: string | null;
}

/** Each bucket but the last, with the most days past due that it takes. */
const BUCKETS = { current: 0, days1To30: 30, days31To60: 60, days61To90: 90 } as const;

type Owner = 'customerId' | 'departmentId' | 'campusCode';

/** One statement, however many owners. Gives the way to find each one's aging. */
export async function agingBy(
  owner: Owner,
  keys: readonly (string | number)[],
  { reader, runtime, viewer }: Context,
  { asOf: given, customer, department }: AgingArgs,
): Promise<Aging[]> {
  const asOf = given ?? runtime.clock.today();
  const [invoices, entries] = [tableOf(ReceivableInvoice), tableOf(ReceivableEntry)];
  const { id, agesFrom } = invoices.columns;
  const key = invoices.column(owner);
  const chosen = ({ customerId, departmentId }: Columns<ReceivableInvoice>): Condition =>
    allOf(
      customer ? isCustomer(customerId, customer) : undefined,
      department ? isDepartment(departmentId, department, viewer) : undefined,
    );
  const condition = reader.restrict(
    invoices,
    key.isOneOf(keys),
    chosen(invoices.columns),
    entries.columns.date.atMost(asOf),
  );
  const balances = sql`SELECT ${key} AS owner, ${agesFrom} AS due, SUM(${entries.columns.amount}) AS owed FROM ${invoices.from} JOIN ${entries.from} ON ${entries.columns.invoiceId} = ${id}${whereClause(condition)} GROUP BY ${id}, ${key}, ${agesFrom}`;
  const cases = Object.entries(BUCKETS).map(
    ([name, days]) => sql`WHEN due >= ${addDays(asOf, -days)} THEN ${name}`,
  );
  const rows = await reader.session.rows(
    sql`SELECT owner, CASE WHEN owed < 0 THEN 'current' ${joinSql(cases, ' ')} ELSE 'over90' END AS bucket, ${asText(sql`SUM(owed)`)} AS total FROM (${balances}) ${new Sql(quote('balances'))} GROUP BY owner, bucket`,
  );
  const totals = new Map(
    rows.map((row) => [`${String(row.owner)} ${String(row.bucket)}`, money.load(row.total)]),
  );

  return keys.map((one) => {
    const of = (bucket: keyof Aging): Money => totals.get(`${one} ${bucket}`) ?? 0n;
    const buckets = {
      current: of('current'),
      days1To30: of('days1To30'),
      days31To60: of('days31To60'),
      days61To90: of('days61To90'),
      over90: of('over90'),
    };
    return { asOf, balance: sum(Object.values(buckets)), ...buckets };
  });
}

function AgingOf(owner: Owner, description: string, roles?: string[]): MemberDecorator<Row> {
  return Batched<Row, AgingArgs>(
    () => Aging,
    description,
    (rows, ...rest) =>
      agingBy(
        owner,
        rows.map(({ id }) => id),
        ...rest,
      ),
    { args: () => AgingArgs, roles, nullable: roles !== undefined },
  );
}

addFields<Customer>(Customer, {
  aging: AgingOf('customerId', 'The age of what it owes on the invoices that the caller may see.'),
});

addFields<Department>(Department, {
  receivablesAging: AgingOf(
    'departmentId',
    "The age of what customers owe it; nothing if it is out of the caller's scope.",
    [FAMIS_INQUIRY],
  ),
});
