import { type Contents, contentsOf, type Module } from '../../platform/module';
import { campusScope, departmentScope, roles } from './access';
import { invariants } from './invariants';
import { Account } from './ledger/account.entity';
import { AccountResolver } from './ledger/account.resolver';
import { accountsImport } from './ledger/account.service';
import { AccountBalance, AccountingPeriod, BudgetPool, Encumbrance } from './ledger/balance.entity';
import { campusTable } from './ledger/campus.entity';
import { departmentIds, departmentTable, Subdepartment } from './ledger/department.entity';
import { subdepartmentsImport } from './ledger/department.service';
import { LedgerResolver } from './ledger/ledger.resolver';
import { budgetsImport } from './ledger/ledger.service';
import { bankTable, subcodeTable } from './ledger/tables.entity';
import { LedgerTransaction } from './ledger/transaction.entity';
import { yearEndJob } from './ledger/year-end.job';
import { migrations } from './migrations';
import './orders/order.fields';
import { PendingAsset, VendorInvoice, VendorInvoiceLine } from './payables/invoice.entity';
import { InvoiceActions, InvoiceResolver } from './payables/invoice.resolver';
import { paymentCycleJob } from './payables/payment-cycle.job';
import { AchFile, interestRateTable, Payment, PaymentItem } from './payables/payment.entity';
import { postingJob } from './payables/posting-run.job';
import { Vendor, VendorAddress, VendorAlias } from './payables/vendor.entity';
import { vendorsImport } from './payables/vendor-list.import';
import { Voucher, VoucherLine } from './payables/voucher.entity';
import { vouchersImport } from './payables/voucher.import';
import { VoucherActions, VoucherResolver } from './payables/voucher.resolver';
import { warrantsImport } from './payables/warrant.import';
import { ApprovalStep } from './purchasing/approval.entity';
import { PurchaseDocument } from './purchasing/document.entity';
import { documentsImport } from './purchasing/document.import';
import {
  DocumentActions,
  DocumentResolver,
  LineActions,
  RoutingActions,
} from './purchasing/document.resolver';
import { DocumentEvent, Note } from './purchasing/history.entity';
import { PurchaseLine } from './purchasing/line.entity';
import { AdditionalDepartment, Bid, Distribution } from './purchasing/parts.entity';
import { buyerTable, unitTable } from './purchasing/tables.entity';
import { receivables } from './receivables/part';
import { carrierTable } from './receiving/carrier.entity';
import { Shipment, ShipmentLine } from './receiving/shipment.entity';
import { ShipmentActions, ShipmentResolver } from './receiving/shipment.resolver';
import './reports';
import { stateInvariants } from './state/invariants';
import { listeners } from './state/listeners';
import { ReconciliationResolver } from './state/reconciliation.resolver';

export { campusCode, departmentCode } from './access';
export { type Chargeable, Chart } from './ledger/chart';
export {
  Journal,
  type JournalEntry,
  type JournalLine,
  type LedgerPlace,
  postedUnder,
} from './ledger/journal';
export { accountNumber, bankCode, CLAIM_ON_CASH, isGeneralLedger, subcode } from './ledger/ledger.values';
export { findOriginator } from './ledger/originator';
export { createInvoice, moveInvoice } from './payables/invoice.service';
export { runPaymentCycle } from './payables/payment-cycle.job';
export { runPosting } from './payables/posting-run.job';
export { saveVendor } from './payables/vendor.service';
export { createDocument } from './purchasing/document.service';
export { approveDocument, routeDocument } from './purchasing/routing.service';
export { moveDocument } from './purchasing/status.service';
export { transferLines } from './purchasing/transfer.service';
export { convertFeed, createReceivable, postPayment, storeCustomer } from './receivables/part';
export { createShipment, moveShipment } from './receiving/shipment.service';
export { StateDifference } from './state/reconciliation.resolver';
export { DocumentEvent, PurchaseDocument, Shipment, VendorInvoice, Voucher };

const tables = [
  departmentTable,
  campusTable,
  bankTable,
  subcodeTable,
  buyerTable,
  unitTable,
  carrierTable,
  interestRateTable,
];

const own: Partial<Contents> = {
  tables,
  entities: [
    Subdepartment,
    Account,
    AccountBalance,
    BudgetPool,
    Encumbrance,
    AccountingPeriod,
    LedgerTransaction,
    ApprovalStep,
    PurchaseDocument,
    PurchaseLine,
    Distribution,
    Bid,
    AdditionalDepartment,
    DocumentEvent,
    Note,
    Shipment,
    ShipmentLine,
    Vendor,
    VendorAlias,
    VendorAddress,
    VendorInvoice,
    VendorInvoiceLine,
    PendingAsset,
    Voucher,
    VoucherLine,
    Payment,
    PaymentItem,
    AchFile,
  ],
  resolvers: [
    AccountResolver,
    LedgerResolver,
    DocumentResolver,
    DocumentActions,
    LineActions,
    RoutingActions,
    ShipmentResolver,
    ShipmentActions,
    InvoiceResolver,
    InvoiceActions,
    VoucherResolver,
    VoucherActions,
    ReconciliationResolver,
  ],
  imports: [
    documentsImport,
    vouchersImport,
    warrantsImport,
    vendorsImport,
    accountsImport,
    budgetsImport,
    subdepartmentsImport,
  ],
  jobs: [postingJob, paymentCycleJob, yearEndJob],
  invariants: [...invariants, ...stateInvariants],
};

export const famis: Module = {
  name: 'famis',
  migrations,
  roles,
  scopes: [campusScope, { ...departmentScope, idsOf: departmentIds }],
  listeners,
  ...contentsOf(own, receivables),
};
