import { allOf, anyOf, type Condition, type Sql, when } from '../../../platform/database/sql';
import { filter } from '../../../platform/model/filter';
import { type Columns, isAmong } from '../../../platform/model/table';
import { flag, listOf, year } from '../../../platform/model/value-types';
import { campusCode, departmentCode } from '../access';
import { Account } from '../ledger/account.entity';
import { Encumbrance } from '../ledger/balance.entity';
import { isDepartment, Subdepartment } from '../ledger/department.entity';
import { accountNumber } from '../ledger/ledger.values';
import { mailCode, vendorNumber } from '../payables/payables.values';
import { isVendor } from '../payables/vendor.entity';
import type { PurchaseDocument } from './document.entity';
import { AdditionalDepartment, Distribution } from './parts.entity';
import {
  buyerCode,
  documentClass,
  documentNumber,
  documentStatus,
  matchStatus,
  routeStatus,
  sciQuestId,
  stateNumber,
  userReference,
} from './purchasing.values';

/** The document's own department, or one of its additional ones, meets the test. */
export function involves(
  document: Columns<PurchaseDocument>,
  test: (departmentId: Sql) => Condition,
): Condition {
  const additional = isAmong(document.id, AdditionalDepartment, 'documentId', ({ departmentId }) =>
    test(departmentId),
  );
  return anyOf(test(document.departmentId), additional);
}

export const documentFilter = filter<PurchaseDocument>('PurchaseDocumentFilter', (by) => ({
  campus: by(campusCode, 'Of this campus.', (document, code) => document.campusCode.is(code)),
  numberFrom: by(documentNumber, 'With this number or a later one.', (document, number) =>
    document.number.atLeast(number),
  ),
  class: by(documentClass, 'Of this class (screen 280).', (document, wanted) => document.class.is(wanted)),
  department: by(departmentCode, 'With this as its own department (screen 281).', (document, code, viewer) =>
    isDepartment(document.departmentId, code, viewer),
  ),
  subdepartment: by(
    departmentCode,
    'Of a subdepartment with this code; * is the whole department.',
    (document, code) =>
      code === '*' ? undefined : isAmong(document.subdepartmentId, Subdepartment, 'id', { code }),
  ),
  involvedDepartment: by(
    departmentCode,
    'With this as its own or an additional department.',
    (document, code, viewer) => involves(document, (id) => isDepartment(id, code, viewer)),
  ),
  account: by(accountNumber, 'Charged to this account, in any year (screen 282).', (document, number) =>
    isAmong(document.id, Distribution, 'documentId', ({ accountId }) =>
      isAmong(accountId, Account, 'id', { number }),
    ),
  ),
  accountFiscalYear: by(
    year,
    'Charged to, or carried into, an account of this fiscal year (screen 282).',
    ({ id }, fiscalYear) => {
      const isOfYear = ({ accountId }: { accountId: Sql }): Sql =>
        isAmong(accountId, Account, 'id', { fiscalYear });
      return anyOf(
        isAmong(id, Distribution, 'documentId', isOfYear),
        isAmong(id, Encumbrance, 'documentId', isOfYear),
      );
    },
  ),
  buyer: by(buyerCode, 'Of this buyer (screen 283).', (document, code) => document.buyerCode.is(code)),
  userReference: by(userReference, 'With a user reference that starts so (screen 284).', (document, start) =>
    document.userReference.startsWith(start),
  ),
  vendor: by(vendorNumber, 'To the vendor with this number (screen 285).', (document, number) =>
    isVendor(document.vendorId, number),
  ),
  mailCode: by(mailCode, "To this one of the vendor's mail codes.", (document, code) =>
    document.mailCode.is(code),
  ),
  stateRequisitionNumber: by(
    stateNumber,
    'With a state requisition number that starts so (screen 286).',
    (document, start) => document.stateRequisitionNumber.startsWith(start),
  ),
  stateOrderNumber: by(
    stateNumber,
    'With a state order number that starts so (screen 287).',
    (document, start) => document.stateOrderNumber.startsWith(start),
  ),
  sciQuestId: by(sciQuestId, 'With a SciQuest id that starts so (screen 295).', (document, start) =>
    document.sciQuestId.startsWith(start),
  ),
  statuses: by(listOf(documentStatus), 'In one of these statuses (screen 272).', (document, statuses) =>
    document.status.isOneOf(statuses),
  ),
  routeStatuses: by(
    listOf(routeStatus),
    'At one of these places in its route (screen 272).',
    (document, statuses) => document.routeStatus.isOneOf(statuses),
  ),
  matchStatuses: by(listOf(matchStatus), 'This far through the match (screen 275).', (document, statuses) =>
    document.matchStatus.isOneOf(statuses),
  ),
  completed: by(flag, 'Completed, or not.', (document, wanted) =>
    when(wanted, document.status.is('COMPLETED')),
  ),
  closedNotRouted: by(flag, 'Closed and not sent for approval (screen 271).', (document, wanted) =>
    when(wanted, allOf(document.status.is('CLOSED'), document.routeStatus.is(null))),
  ),
  fiscalYear: by(year, 'Of this fiscal year.', (document, fiscalYear) => document.fiscalYear.is(fiscalYear)),
}));
