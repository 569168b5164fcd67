import { ArgsType, Int } from 'type-graphql';
import { allOf, sql } from '../../../platform/database/sql';
import { importReference } from '../../../platform/import/import.entity';
import { Stored, StoredIn } from '../../../platform/model/entity';
import { Batched } from '../../../platform/model/fields';
import { filter } from '../../../platform/model/filter';
import { Given } from '../../../platform/model/input';
import { Many, One } from '../../../platform/model/relations';
import { isAmong, type Resolved, tableOf, visibleWith } from '../../../platform/model/table';
import {
  day,
  flag,
  integer,
  listOf,
  money,
  nullable,
  reference,
  year,
} from '../../../platform/model/value-types';
import type { Day } from '../../../platform/values/dates';
import type { Money } from '../../../platform/values/exact';
import { UsasDocument, Warrant } from '../../usas';
import { campusCode, campusScope, departmentCode, FAMIS_INQUIRY } from '../access';
import { Account } from '../ledger/account.entity';
import { Campus, campusReference } from '../ledger/campus.entity';
import { Department, inViewersDepartments, isDepartment } from '../ledger/department.entity';
import { Subcode, subcodeReference } from '../ledger/tables.entity';
import { PurchaseDocument } from '../purchasing/document.entity';
import { PurchaseLine } from '../purchasing/line.entity';
import { lineDescription, reason } from '../purchasing/purchasing.values';
import { VendorInvoice } from './invoice.entity';
import { Payment } from './payment.entity';
import {
  checkNumber,
  invoiceNumber,
  mailCode,
  vendorNumber,
  voucherNumber,
  voucherStatus,
  type VoucherStatus,
} from './payables.values';
import { isVendor, Vendor } from './vendor.entity';

const voucherFilter = filter<Voucher>('VoucherFilter', (by) => ({
  campus: by(campusCode, 'Of this campus.', (voucher, code) => voucher.campusCode.is(code)),
  numberFrom: by(voucherNumber, 'With this number or a later one (screen 161).', (voucher, number) =>
    voucher.number.atLeast(number),
  ),
  interestOwed: by(flag, 'With, or without, interest that waits for a rate.', (voucher, owed) =>
    voucher.interestOwed.is(owed),
  ),
  fiscalYear: by(year, 'Of this fiscal year; every year by default.', (voucher, fiscalYear) =>
    voucher.fiscalYear.is(fiscalYear),
  ),
  department: by(departmentCode, 'Of this department.', (voucher, code, viewer) =>
    isDepartment(voucher.departmentId, code, viewer),
  ),
  vendor: by(vendorNumber, 'To the vendor with this number.', (voucher, number) =>
    isVendor(voucher.vendorId, number),
  ),
  statuses: by(listOf(voucherStatus), 'In one of these statuses.', (voucher, statuses) =>
    voucher.status.isOneOf(statuses),
  ),
  invoiceNumber: by(invoiceNumber, 'With a line for this invoice.', (voucher, number) =>
    isAmong(voucher.id, VoucherLine, 'voucherId', { invoiceNumber: number }),
  ),
}));

@ArgsType()
class LineArgs {
  @Given(nullable(integer(1)), 'Its place on the voucher.') number?: number | null;
}

@StoredIn<Voucher>('famis_voucher', {
  description: 'An amount owed or paid to one vendor (screens 161 and 168).',
  roles: [FAMIS_INQUIRY],
  scope: (voucher, viewer) =>
    allOf(viewer.within(campusScope, voucher.campusCode), inViewersDepartments(voucher.departmentId, viewer)),
  order: ['number', 'fiscalYear', 'campusCode'],
  filter: () => voucherFilter,
  total: 'netAmount',
  unique: [['number', 'fiscalYear', 'campusCode']],
  indexes: [
    ['vendorId', 'number', 'fiscalYear', 'campusCode'],
    ['departmentId', 'number', 'fiscalYear', 'campusCode'],
    ['documentId'],
    ['usasDocumentId'],
    ['warrantId'],
    ['paymentId'],
    ['interestOnId'],
    ['interestOwed'],
    ['status', 'vendorId'],
    ['fiscalYear', 'number', 'campusCode'],
    ['paidOn'],
    ['date'],
    ['netAmount'],
  ],
})
export class Voucher {
  id!: number;
  @Stored(campusReference) campusCode!: string;
  @Stored(voucherNumber, 'Seven digits, unique in its campus and fiscal year. An imported one keeps its own.')
  number!: string;
  @Stored(flag) numberAssigned!: boolean;
  @Stored(year, 'The fiscal year in which it was posted.') fiscalYear!: number;
  @Stored(voucherStatus, 'How far it has come.') status!: VoucherStatus;
  @Stored(nullable(day), 'The day on which it was posted: the batch date.') date!: Day | null;
  @Stored(nullable(day), 'The day of its payment.') paidOn!: Day | null;
  @Stored(nullable(checkNumber), 'The number of the check or ACH payment that paid it.') checkNumber!:
    string | null;
  @Stored(money, 'The sum of its lines, less the discount; negative for a credit.') netAmount!: Money;
  @Stored(money, 'The discount for paying early. It goes to zero if the payment comes too late for it.')
  discountAmount!: Money;
  @Stored(nullable(day), 'The last day on which its discount is earned.') discountThrough!: Day | null;
  @Stored(
    nullable(day),
    'The day on which it is to be paid: sooner than overdueAfter where that earns a discount.',
  )
  dueOn!: Day | null;
  @Stored(nullable(day), 'The last day on which it is paid without interest.') overdueAfter!: Day | null;
  @Stored(flag, 'Whether it was paid late, and its interest waits for a rate.') interestOwed!: boolean;
  @Stored(nullable(money)) interestPrincipal!: Money | null;
  @Stored(nullable(money)) stateInterestPrincipal!: Money | null;
  @Stored(nullable(day), 'The day on which the state paid its part.') statePaidOn!: Day | null;
  @Stored(flag, 'Whether the ledger holds it. History that names no account is never posted or paid.')
  posted!: boolean;
  @Stored(nullable(mailCode), "Which of the vendor's addresses its payment goes to.") mailCode!:
    string | null;
  @Stored(nullable(reason), 'Why it was dropped or voided.') dropReason!: string | null;
  @Stored(nullable(reference(() => Payment))) paymentId!: number | null;
  @Stored(nullable(reference(() => Voucher))) interestOnId!: number | null;
  @Stored(reference(() => Vendor)) vendorId!: number;
  @Stored(nullable(reference(() => Department))) departmentId!: number | null;
  @Stored(nullable(reference(() => PurchaseDocument))) documentId!: number | null;
  @Stored(nullable(reference(() => UsasDocument, { acrossModules: true }))) usasDocumentId!: number | null;
  @Stored(nullable(reference(() => Warrant, { acrossModules: true }))) warrantId!: number | null;
  @Stored(importReference) importId!: number | null;

  @One(() => Campus, 'Its campus.', { from: 'campusCode', to: 'code' })
  campus!: Resolved;

  @One(() => Vendor, 'Whom it pays.', { from: 'vendorId' })
  vendor!: Resolved;

  @One(() => Department, 'Its department. A voucher with none is seen only by users of all departments.', {
    from: 'departmentId',
    nullable: true,
  })
  department!: Resolved;

  @One(() => PurchaseDocument, 'The order that it pays, if it has one.', {
    from: 'documentId',
    nullable: true,
  })
  document!: Resolved;

  @Many(() => VoucherLine, 'Its lines, in order.', { to: 'voucherId' })
  lines!: Resolved;

  @Batched(() => Int, 'How many lines it has.', async (vouchers: readonly Voucher[], { reader }) => {
    const { number, voucherId } = tableOf(VoucherLine).columns;
    const lastNumbers = await reader.greatest(
      VoucherLine,
      number,
      voucherId,
      vouchers.map(({ id }) => id),
    );
    return vouchers.map(({ id }) => lastNumbers.get(id) ?? 0);
  })
  lineCount!: Resolved;

  @One(
    () => VoucherLine,
    'One of its lines (screen 169); by default the first, whose account screen 161 shows.',
    {
      nullable: true,
      args: LineArgs,
      join: (voucher, line, { number }) =>
        sql`${line.voucherId} = ${voucher.id} AND ${line.number.is(number ?? 1)}`,
    },
  )
  line!: Resolved;

  @Many(() => VendorInvoice, 'The invoices that it pays.', { to: 'voucherId' })
  invoices!: Resolved;

  @One(() => Payment, 'The payment from local funds that stands for it.', {
    from: 'paymentId',
    nullable: true,
  })
  payment!: Resolved;

  @One(() => Voucher, 'The voucher whose late interest this one pays.', {
    from: 'interestOnId',
    nullable: true,
  })
  interestOn!: Resolved;

  @Many(() => Voucher, 'The vouchers for its late interest.', { to: 'interestOnId' })
  interestVouchers!: Resolved;
}

@StoredIn<VoucherLine>('famis_voucher_line', {
  description: 'One line of a voucher (screen 169).',
  roles: [FAMIS_INQUIRY],
  scope: (line, viewer) => visibleWith(Voucher, line.voucherId, viewer),
  order: ['number'],
  unique: [['voucherId', 'number']],
  indexes: [['invoiceNumber']],
})
export class VoucherLine {
  id!: number;
  @Stored(reference(() => Voucher)) voucherId!: number;
  @Stored(integer(1), 'Its place on the voucher, from 1.') number!: number;
  @Stored(nullable(lineDescription), 'What it pays for.') description!: string | null;
  @Stored(nullable(invoiceNumber), "The number of the vendor's invoice.") invoiceNumber!: string | null;
  @Stored(nullable(day), "The date on the vendor's invoice.") invoiceDate!: Day | null;
  @Stored(money, 'Negative for a credit.') amount!: Money;
  @Stored(nullable(reference(() => Account))) accountId!: number | null;
  @Stored(nullable(subcodeReference)) subcodeCode!: string | null;
  @Stored(nullable(reference(() => PurchaseLine))) purchaseLineId!: number | null;
  @Stored(flag, 'Whether the state pays it.') stateFunded!: boolean;
  @Stored(flag) paid!: boolean;

  @One(() => Subcode, 'The subcode charged.', { from: 'subcodeCode', to: 'code', nullable: true })
  subcode!: Resolved;

  @One(() => PurchaseLine, "The order's line that it pays.", { from: 'purchaseLineId', nullable: true })
  purchaseLine!: Resolved;

  @One(() => Voucher, 'Its voucher.', { from: 'voucherId' })
  voucher!: Resolved;

  @One(() => Account, 'The account charged; null on history that names none.', {
    from: 'accountId',
    nullable: true,
  })
  account!: Resolved;
}
