import { allOf, sql } from '../../../platform/database/sql';
import { type Address, address } from '../../../platform/model/address';
import { Stored, StoredIn } from '../../../platform/model/entity';
import { filter } from '../../../platform/model/filter';
import { Many, One, Paged } from '../../../platform/model/relations';
import { type Resolved, visibleWith } from '../../../platform/model/table';
import {
  day,
  flag,
  instant,
  integer,
  key,
  listOf,
  money,
  nullable,
  reference,
  text,
} from '../../../platform/model/value-types';
import type { Day } from '../../../platform/values/dates';
import type { Money } from '../../../platform/values/exact';
import { campusCode, campusScope, departmentCode, FAMIS_INQUIRY } from '../access';
import { Account } from '../ledger/account.entity';
import { Campus, campusReference } from '../ledger/campus.entity';
import { Department, inViewersDepartments, isDepartment } from '../ledger/department.entity';
import { ledgerReference } from '../ledger/ledger.values';
import { Subcode, subcodeReference } from '../ledger/tables.entity';
import { BalanceAsOf } from './balances';
import { Customer, isCustomer } from './customer.entity';
import { ReceivablesFeed } from './feed.entity';
import {
  customerNumber,
  entryKind,
  type EntryKind,
  invoiceNumber,
  invoiceType,
  type InvoiceType,
  lineNumber,
  saleDescription,
} from './receivables.values';

const roles = [FAMIS_INQUIRY];
const feedReference = nullable(reference(() => ReceivablesFeed));

const invoiceFilter = filter<ReceivableInvoice>('ReceivableInvoiceFilter', (by) => ({
  campus: by(campusCode, 'Of this campus.', (invoice, code) => invoice.campusCode.is(code)),
  numberFrom: by(invoiceNumber, 'With this number or a later one.', (invoice, number) =>
    invoice.number.atLeast(number),
  ),
  customer: by(customerNumber, 'To the customer with this number.', (invoice, number) =>
    isCustomer(invoice.customerId, number),
  ),
  department: by(departmentCode, 'From this department.', (invoice, code, viewer) =>
    isDepartment(invoice.departmentId, code, viewer),
  ),
  type: by(invoiceType, 'Of this type.', (invoice, type) => invoice.type.is(type)),
  outstanding: by(flag, 'With a balance, or with none.', ({ balance }, wanted) =>
    wanted ? sql`${balance} <> 0` : balance.is(0n),
  ),
}));

@StoredIn<ReceivableInvoice>('famis_receivable', {
  description: 'A bill from a department to a customer.',
  roles,
  scope: (invoice, viewer) =>
    allOf(viewer.within(campusScope, invoice.campusCode), inViewersDepartments(invoice.departmentId, viewer)),
  order: ['number', 'campusCode'],
  filter: () => invoiceFilter,
  total: 'balance',
  unique: [['number', 'campusCode']],
  indexes: [
    ['customerId', 'number', 'campusCode'],
    ['departmentId', 'number', 'campusCode'],
    ['agesFrom'],
    ['balance'],
    ['feedId'],
  ],
})
export class ReceivableInvoice {
  id!: number;
  @Stored(campusReference) campusCode!: string;
  @Stored(invoiceNumber, 'The bill number. Its first character is its prefix.') number!: string;
  @Stored(reference(() => Customer)) customerId!: number;
  @Stored(reference(() => Department)) departmentId!: number;
  @Stored(invoiceType, 'What it is for.') type!: InvoiceType;
  @Stored(nullable(day), 'The day on which it was first billed.') billDate!: Day | null;
  @Stored(nullable(day), 'The day on which it is due.') dueDate!: Day | null;
  @Stored(day, 'Its due date or, without one, 30 days after it was billed or entered.') agesFrom!: Day;
  @Stored(nullable(day), 'The first day of the period that it bills.') periodStartsOn!: Day | null;
  @Stored(nullable(day), 'The last day of the period that it bills.') periodEndsOn!: Day | null;
  @Stored(nullable(text(20)), "The customer's purchase order.") customerOrder!: string | null;
  @Stored(nullable(text(20)), "The account in the customer's books that pays it.") customerAccount!:
    string | null;
  @Stored(nullable(text(20)), "The project in the customer's books.") customerProject!: string | null;
  @Stored(nullable(text(20)), "The physical plant's work order.") workOrder!: string | null;
  @Stored(nullable(text(20)), 'The sponsored research project that it bills.') sponsorProject!: string | null;
  @Stored(nullable(integer(1, 9999)), 'How many times `sponsorProject` has been billed.')
  sponsorBillSequence!: number | null;
  @Stored(nullable(address), "Where it goes, in place of the customer's billing address.")
  addressOverride!: Address | null;
  @Stored(feedReference) feedId!: number | null;

  @Stored(money)
  @BalanceAsOf('invoiceId', 'What is owed on it; negative for a credit.')
  balance!: Money;

  @One(() => Campus, 'Its campus.', { from: 'campusCode', to: 'code' })
  campus!: Resolved;

  @One(() => Customer, 'Whom it bills.', { from: 'customerId' })
  customer!: Resolved;

  @One(() => Department, 'The department that bills it.', { from: 'departmentId' })
  department!: Resolved;

  @Many(() => ReceivableLine, 'Its lines, in order.', { to: 'invoiceId' })
  lines!: Resolved;

  @Paged(() => ReceivableEntry, 'Its charges, credits and payments, oldest first.', { to: 'invoiceId' })
  entries!: Resolved;

  @One(() => ReceivablesFeed, 'The feed that added it.', { from: 'feedId', nullable: true })
  feed!: Resolved;
}

@StoredIn<ReceivableLine>('famis_receivable_line', {
  description: "One sale, or one credit, on a customer's invoice.",
  roles,
  scope: (line, viewer) => visibleWith(ReceivableInvoice, line.invoiceId, viewer),
  order: ['number'],
  unique: [['invoiceId', 'number']],
})
export class ReceivableLine {
  id!: number;
  @Stored(reference(() => ReceivableInvoice)) invoiceId!: number;
  @Stored(lineNumber, 'Its number on the invoice, from 1 to 99.') number!: number;
  @Stored(reference(() => Account)) accountId!: number;
  /** The general ledger account that holds its receivable, even if the selling account is mapped anew. */
  @Stored(reference(() => Account)) fundId!: number;
  @Stored(subcodeReference) subcodeCode!: string;
  @Stored(nullable(saleDescription), 'What was sold.') description!: string | null;
  @Stored(nullable(saleDescription), 'More about it.') details!: string | null;
  @Stored(day, 'The day of the sale.') saleDate!: Day;
  @Stored(money, 'What it was first billed for; negative on a credit line.') amount!: Money;
  @Stored(nullable(ledgerReference), "The department's own reference: reference4 in the ledger.") reference!:
    string | null;
  @Stored(nullable(key(7)), 'The cost reference of its account.') costReference!: string | null;
  @Stored(money, 'What the customer holds back: a memo, outside the balance and the ledger.')
  retention!: Money;

  @Stored(money)
  @BalanceAsOf('lineId', 'What is owed on it; negative for a credit.')
  balance!: Money;

  @One(() => ReceivableInvoice, 'Its invoice.', { from: 'invoiceId' })
  invoice!: Resolved;

  @One(() => Account, "The selling account; null if it is out of the caller's scope.", {
    from: 'accountId',
    nullable: true,
  })
  account!: Resolved;

  @One(() => Subcode, 'The subcode or account control that it credits.', { from: 'subcodeCode', to: 'code' })
  subcode!: Resolved;

  @Paged(() => ReceivableEntry, 'Its charges, credits and payments, oldest first.', { to: 'lineId' })
  entries!: Resolved;
}

const entryFilter = filter<ReceivableEntry>('ReceivableEntryFilter', (by) => ({
  kinds: by(listOf(entryKind), 'Of one of these kinds.', (entry, kinds) => entry.kind.isOneOf(kinds)),
  reference: by(ledgerReference, 'With this check number or reference.', (entry, given) =>
    entry.reference.is(given),
  ),
}));

@StoredIn<ReceivableEntry>('famis_receivable_entry', {
  description:
    "One change to a line of a customer's invoice. Entries are only ever added; a mistake is reversed.",
  roles,
  scope: (entry, viewer) => visibleWith(ReceivableInvoice, entry.invoiceId, viewer),
  order: ['date', 'id'],
  filter: () => entryFilter,
  total: 'amount',
  indexes: [
    ['customerId', 'date'],
    ['invoiceId'],
    ['lineId'],
    ['fundId', 'date'],
    ['date'],
    ['amount'],
    ['reference'],
    ['feedId'],
  ],
})
export class ReceivableEntry {
  id!: number;
  @Stored(reference(() => Customer)) customerId!: number;
  @Stored(reference(() => ReceivableInvoice)) invoiceId!: number;
  @Stored(reference(() => ReceivableLine)) lineId!: number;
  @Stored(reference(() => Account)) fundId!: number;
  @Stored(entryKind, 'What it did.') kind!: EntryKind;
  @Stored(day, 'The day on which it counts, here and in the ledger.') date!: Day;
  @Stored(money, 'What it did to the balance: negative for a credit or a payment.') amount!: Money;
  @Stored(money, 'What it did to the retention.') retention!: Money;
  @Stored(nullable(day), 'The day of the sale, where one was given.') saleDate!: Day | null;
  @Stored(nullable(ledgerReference), "A payment's check number, or the department's own reference.")
  reference!: string | null;
  @Stored(saleDescription, "What it is for; by default the customer's name.") description!: string;
  @Stored(nullable(integer()), 'The number of its posting in the ledger; null if it moved no money.')
  posting!: number | null;
  @Stored(instant, 'When it was entered.') at!: Date;
  @Stored(text(64), 'The login of who entered it.') by!: string;
  @Stored(feedReference) feedId!: number | null;

  @One(() => ReceivableInvoice, 'Its invoice.', { from: 'invoiceId' })
  invoice!: Resolved;

  @One(() => ReceivableLine, 'Its line.', { from: 'lineId' })
  line!: Resolved;

  @One(() => ReceivablesFeed, 'The feed that it came in.', { from: 'feedId', nullable: true })
  feed!: Resolved;
}
