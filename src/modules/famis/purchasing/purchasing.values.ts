import { type ChoiceOf, choices } from '../../../platform/model/choices';
import { key, text, valueType } from '../../../platform/model/value-types';

export const documentNumber = key(20);
export const documentSummary = text(255);
export const lineDescription = text(1000);
export const unitOfMeasure = key(20);

export const documentClass = choices(
  'DocumentClass',
  'The kind of a purchase document: the first letter of its number.',
  {
    BID: ['A request for bids.', 'B'],
    EXEMPT_PURCHASE: ['A purchase that needs no bids.', 'E'],
    LIMITED_PURCHASE: ["A purchase within a department's own limit.", 'L'],
    MASTER_ORDER: ['A standing agreement that orders are drawn on.', 'M'],
    PURCHASE_ORDER: ['An order that the purchasing office issues.', 'P'],
    REQUISITION: ["A department's request for an order.", 'R'],
  },
);
export type DocumentClass = ChoiceOf<typeof documentClass>;

export const documentStatus = choices('DocumentStatus', 'How far a purchase document has come.', {
  IN_PROCESS: ['Still being worked on.', 'IP'],
  CLOSED: ['Finished by its author.', 'CL'],
  PRINTED: ['Printed for the vendor.', 'PRT'],
  FROZEN: ['Held against changes.', 'FR'],
  TRANSFERRED: ['Its lines have moved to another document.', 'TR'],
  COMPLETED: ['Nothing more will be received or paid.', 'CO'],
  DELETED: ['Withdrawn.', 'DL'],
});
export type DocumentStatus = ChoiceOf<typeof documentStatus>;

export const LAST_ITEM = 99_999;

/** "1.0" or "0.1". It is stored in tenths, so that 10.0 sorts after 9.0. */
export const itemNumber = valueType<string>({
  storage: { type: 'integer' },
  graphType: () => String,
  reads: 'number',
  expected: `a number from 0 to ${LAST_ITEM} with at most one place`,
  tidy: (item) => (/^\s*\d+\s*$/.test(item) ? `${item.trim()}.0` : item.trim()),
  accepts: (item) => /^\d{1,5}\.\d$/.test(item),
  store: (item) => Number(item.replace('.', '')),
  load: (tenths) => (Number(tenths) / 10).toFixed(1),
});

/** A number of FAMIS's own form starts with its class; another source's says nothing of it. */
export function classOfNumber(number: string): DocumentClass | null {
  return /^[A-Z]\d{6}$/.test(number) ? documentClass.parse(number.charAt(0)) : null;
}

export const userReference = key(20);
export const stateNumber = key(20);
export const sciQuestId = key(20);
export const buyerCode = key(3);
export const reason = text(255);
export const eventDescription = text(400);
export const noteText = text(2000);

export const routeStatus = choices('RouteStatus', 'Where a document is in its approval (screen 272).', {
  DEPARTMENT: ['Waiting for an approver of the department.', 'DR'],
  EXECUTIVE: ['Waiting at the executive level.', 'ER'],
  PROCESSING_OFFICE: ['Waiting at the processing office.', 'PR'],
  PERSON: ['Forwarded to one person.', 'FY'],
  REJECTED: ['Returned to its author.', 'RJ'],
  RECALLED: ['Taken back by its author.', 'RC'],
  FINAL: ['Approved.', 'FN'],
  CANCELLED: ['The document was deleted.', 'CN'],
});
export type RouteStatus = ChoiceOf<typeof routeStatus>;

export const approvalLevel = choices('ApprovalLevel', 'Where a step of an approval path lies.', {
  DEPARTMENT: ['In the department.', 'DR'],
  EXECUTIVE: ['At the executive level.', 'ER'],
  PROCESSING_OFFICE: ['At the processing office.', 'PR'],
});
export type ApprovalLevel = ChoiceOf<typeof approvalLevel>;

export const WAITING: readonly RouteStatus[] = [...approvalLevel.names, 'PERSON'];

export const matchStatus = choices(
  'MatchStatus',
  'How far an approved order is through the three-way match: "MS" on screen 275.',
  {
    NO_RECEIVING_OR_INVOICING: ['Nothing is received or invoiced.'],
    NO_RECEIVING: ['It is invoiced, and nothing is received.'],
    NO_INVOICING: ['It is received, and nothing is invoiced.'],
    INCOMPLETE: ['Some of it has not matched.'],
    MATCHED: ['All of it has matched.'],
  },
);
export type MatchStatus = ChoiceOf<typeof matchStatus>;

export const tibhReason = choices(
  'TibhReason',
  'Whether Texas Industries for the Blind and Handicapped supplies a line, or why not (screen 279).',
  {
    NOT_PROVIDED: ['It does not offer this.', 'N'],
    PURCHASED: ['It supplies this.', 'T'],
    QUANTITY: ['Passed over for quantity.', '1'],
    QUALITY: ['Passed over for quality.', '2'],
    DELIVERY_TIME: ['Passed over for delivery time.', '3'],
    LIFE_CYCLE: ['Passed over for life cycle cost.', '4'],
    PRICE: ['Passed over for price.', '5'],
  },
);
export type TibhReason = ChoiceOf<typeof tibhReason>;

export const documentAction = choices(
  'DocumentAction',
  'Something that happened to a document, or to its shipments, invoices or vouchers.',
  {
    CREATED: ['It was created.'],
    CHANGED: ['Its header, lines or accounts were changed.'],
    CLOSED: ['It was closed.', 'CLOSED'],
    REOPENED: ['It was reopened.', 'REOPEN'],
    ROUTED: ['It was sent for approval.'],
    FORWARDED: ['It was sent to one person.'],
    APPROVED: ['A step of its route approved it.'],
    REJECTED: ['An approver returned it.'],
    RECALLED: ['It was taken back from its route.'],
    PRINTED: ['It was printed for the vendor.'],
    FROZEN: ['It, or a line, was frozen.'],
    UNFROZEN: ['It, or a line, was released.'],
    TRANSFERRED: ['A line moved to another document.', 'TRNSFR'],
    COMPLETED: ['It was completed.'],
    DELETED: ['It was deleted.'],
    RECEIVING: ['A shipment was created or changed its status.'],
    INVOICING: ['An invoice was created or changed its status.'],
    MATCHED: ['An invoice matched.'],
    UNMATCHED: ['An invoice no longer matches.'],
    VOUCHERED: ['An invoice became a voucher.'],
    DROPPED: ['A voucher was dropped.'],
    PAID: ['A voucher was paid.'],
    VOIDED: ['A payment was voided.'],
  },
);
export type DocumentAction = ChoiceOf<typeof documentAction>;

export const CLASS_LETTERS: Record<DocumentClass, string> = {
  BID: 'B',
  EXEMPT_PURCHASE: 'E',
  LIMITED_PURCHASE: 'L',
  MASTER_ORDER: 'M',
  PURCHASE_ORDER: 'P',
  REQUISITION: 'R',
};

/** The classes that are invoiced and paid. */
export const ORDERS: readonly DocumentClass[] = ['PURCHASE_ORDER', 'LIMITED_PURCHASE', 'EXEMPT_PURCHASE'];

/** Bids and master orders commit no money. */
export const ENCUMBERING: readonly DocumentClass[] = [...ORDERS, 'REQUISITION'];
