import { InputType, ObjectType } from 'type-graphql';
import { groupBy, sortedBy } from '../../../platform/collections';
import { allOf, sql } from '../../../platform/database/sql';
import type { Context } from '../../../platform/graph/context';
import { Stored, StoredIn } from '../../../platform/model/entity';
import { Batched, type MemberDecorator } from '../../../platform/model/fields';
import { filter } from '../../../platform/model/filter';
import { Given } from '../../../platform/model/input';
import { Many, One, Paged } from '../../../platform/model/relations';
import type { Resolved } from '../../../platform/model/table';
import { flag, json, key, money, nullable, reference, year } from '../../../platform/model/value-types';
import type { Money } from '../../../platform/values/exact';
import { campusCode, campusScope, departmentCode, FAMIS_INQUIRY } from '../access';
import { AccountMonth, monthsOf } from './account-months';
import { AsOfDay } from './as-of';
import { AccountBalance, BudgetPool, Encumbrance } from './balance.entity';
import { type Balance, type Figures, figuresOf } from './budget.rules';
import { Campus, campusReference } from './campus.entity';
import { Department, inViewersDepartments, isDepartment, Subdepartment } from './department.entity';
import { accountNumber, accountTitle, budgetControl, type BudgetControl } from './ledger.values';
import { Bank, bankReference } from './tables.entity';
import { LedgerTransaction } from './transaction.entity';

const accountFilter = filter<Account>('AccountFilter', (by) => ({
  campus: by(campusCode, 'Of this campus.', (account, code) => account.campusCode.is(code)),
  numberStartsWith: by(
    key(12),
    'Such as 0 for the general ledger, or 241400 for an account and its support accounts.',
    (account, start) => sql`${account.number} LIKE ${`${start.replace(/[^\d-]/g, '#')}%`}`,
  ),
  fiscalYear: by(year, 'Of this fiscal year.', (account, fiscalYear) => account.fiscalYear.is(fiscalYear)),
  department: by(departmentCode, 'Of this department.', (account, code, viewer) =>
    isDepartment(account.departmentId, code, viewer),
  ),
}));

@ObjectType({ description: "Where an account's money is in the state's books.", simpleResolvers: true })
@InputType('StateFundingInput', { description: "Where an account's money is in the state's books." })
export class StateFunding {
  @Given(key(3), 'The agency number.') agency!: string;
  @Given(key(5), 'The appropriation number.') appropriation!: string;
  @Given(year, 'The year of the appropriation.') appropriationYear!: number;
  @Given(key(4), 'The fund number.') fund!: string;
  @Given(key(5), 'The program cost account.') pca!: string;
}

async function balancesOf(
  accounts: readonly Account[],
  { reader }: Context,
  { asOf }: AsOfDay,
): Promise<Balance[][]> {
  const ids = accounts.map(({ id }) => id);
  const balances = asOf
    ? await reader.sums(
        LedgerTransaction,
        ['accountId', 'subcodeCode'],
        ['budget', 'actual', 'encumbered'],
        ({ accountId, date }) => allOf(accountId.isOneOf(ids), date.atMost(asOf)),
      )
    : await reader.list(AccountBalance, { accountId: ids });
  const byAccount = groupBy(
    sortedBy(balances, ({ subcodeCode }) => subcodeCode),
    ({ accountId }) => accountId,
  );
  return ids.map((id) => byAccount.get(id) ?? []);
}

function Figure(description: string, pick: (figures: Figures) => Money): MemberDecorator<Account> {
  const compute = async (accounts: readonly Account[], context: Context, args: AsOfDay): Promise<Money[]> => {
    const balances = await balancesOf(accounts, context, args);
    return accounts.map((account, at) => pick(figuresOf(account, balances[at] ?? [])));
  };
  return Batched(money.graphType, description, compute, { args: () => AsOfDay });
}

@StoredIn<Account>('famis_account', {
  description:
    'One account in one fiscal year. A number that starts with 0 is in the general ledger; any other is subsidiary.',
  roles: [FAMIS_INQUIRY],
  scope: (account, viewer) =>
    allOf(viewer.within(campusScope, account.campusCode), inViewersDepartments(account.departmentId, viewer)),
  order: ['number', 'fiscalYear', 'campusCode'],
  filter: () => accountFilter,
  unique: [['number', 'fiscalYear', 'campusCode']],
  indexes: [['departmentId'], ['generalLedgerAccountId']],
})
export class Account {
  id!: number;
  @Stored(campusReference) campusCode!: string;
  @Stored(accountNumber, 'The account and its support account: 241400-00000.') number!: string;
  @Stored(year, 'Its fiscal year.') fiscalYear!: number;
  @Stored(accountTitle, 'What it is for.') title!: string;
  @Stored(reference(() => Department)) departmentId!: number;
  @Stored(nullable(reference(() => Account))) generalLedgerAccountId!: number | null;

  @Stored(nullable(reference(() => Subdepartment))) subdepartmentId!: number | null;
  @Stored(nullable(bankReference)) bankCode!: string | null;
  @Stored(budgetControl, 'What happens to a change that would overspend it.') budgetControl!: BudgetControl;
  @Stored(
    flag,
    "Whether its unspent budget lapses at the year's end. What is encumbered is carried forward either way.",
  )
  budgetLapses!: boolean;
  @Stored(
    nullable(json<StateFunding>(() => StateFunding)),
    'Where the state holds its money, if state funds pay from it.',
  )
  stateFunding!: StateFunding | null;

  @Figure('Its budget, with revisions, transfers and what was carried forward.', ({ budget }) => budget)
  budget!: Resolved;

  @Figure('What was spent from a subsidiary account.', ({ expended }) => expended)
  expended!: Resolved;

  @Figure('What a subsidiary account took in.', ({ revenue }) => revenue)
  revenue!: Resolved;

  @Figure('What is set aside for orders and other commitments.', ({ encumbered }) => encumbered)
  encumbered!: Resolved;

  @Figure('The budget less what is expended and encumbered.', ({ available }) => available)
  available!: Resolved;

  @Batched(() => [AccountBalance], 'Its balances, by subcode or account control.', balancesOf, {
    args: () => AsOfDay,
  })
  balances!: Resolved;

  @Batched(
    () => [AccountMonth],
    'Its figures at the end of each month of its year, through this one or the last that was posted to.',
    monthsOf,
  )
  months!: Resolved;

  @Many(() => BudgetPool, 'The ranges of subcodes that share money. Subcodes in none share what is left.', {
    to: 'accountId',
  })
  pools!: Resolved;

  @Paged(() => LedgerTransaction, 'Its transactions, oldest first (screen 023).', { to: 'accountId' })
  transactions!: Resolved;

  @Paged(() => Encumbrance, 'What it has had set aside.', { to: 'accountId' })
  encumbrances!: Resolved;

  @Paged(() => Account, 'The subsidiary accounts that are mapped to it.', { to: 'generalLedgerAccountId' })
  subsidiaries!: Resolved;

  @One(() => Bank, "The bank that it pays from; without one, its general ledger account's.", {
    from: 'bankCode',
    to: 'code',
    nullable: true,
  })
  bank!: Resolved;

  @One(() => Subdepartment, 'The part of its department that it is for.', {
    from: 'subdepartmentId',
    nullable: true,
  })
  subdepartment!: Resolved;

  @One(() => Campus, 'Its campus.', { from: 'campusCode', to: 'code' })
  campus!: Resolved;

  @One(() => Department, 'The department that answers for it.', { from: 'departmentId' })
  department!: Resolved;

  @One(() => Account, 'The general ledger account that a subsidiary account is mapped to.', {
    from: 'generalLedgerAccountId',
    nullable: true,
  })
  generalLedgerAccount!: Resolved;
}
