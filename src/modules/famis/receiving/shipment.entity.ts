import { sql } from '../../../platform/database/sql';
import { type Address, address } from '../../../platform/model/address';
import { Stored, StoredIn } from '../../../platform/model/entity';
import { filter } from '../../../platform/model/filter';
import { Many, One } from '../../../platform/model/relations';
import { type Resolved, visibleWith } from '../../../platform/model/table';
import {
  codeOf,
  day,
  decimal,
  flag,
  instant,
  integer,
  key,
  listOf,
  nullable,
  reference,
  text,
  unsignedDecimal,
} from '../../../platform/model/value-types';
import type { Day } from '../../../platform/values/dates';
import type { Decimal } from '../../../platform/values/exact';
import { campusCode, departmentCode, FAMIS_INQUIRY } from '../access';
import { campusReference } from '../ledger/campus.entity';
import { Department, isDepartment } from '../ledger/department.entity';
import { PurchaseDocument } from '../purchasing/document.entity';
import { Note } from '../purchasing/history.entity';
import { isItem, ItemArgs } from '../purchasing/item';
import { PurchaseLine } from '../purchasing/line.entity';
import {
  documentNumber,
  documentSummary,
  itemNumber,
  lineDescription,
  sciQuestId,
  unitOfMeasure,
} from '../purchasing/purchasing.values';
import { Carrier } from './carrier.entity';
import {
  carrierCode,
  pieces,
  rejectReason,
  type RejectReason,
  shipmentNumber,
  shipmentStatus,
  type ShipmentStatus,
} from './receiving.values';

const shipmentFilter = filter<Shipment>('ShipmentFilter', (by) => ({
  campus: by(campusCode, 'Of this campus.', (shipment, code) => shipment.campusCode.is(code)),
  documentFrom: by(
    documentNumber,
    'Of this document number or a later one (screen 330).',
    (shipment, number) => shipment.documentNumber.atLeast(number),
  ),
  shipToDepartment: by(departmentCode, 'Sent to this department (screen 331).', (shipment, code, viewer) =>
    isDepartment(shipment.shipToDepartmentId, code, viewer),
  ),
  statuses: by(listOf(shipmentStatus), 'In one of these statuses (screen 332).', (shipment, statuses) =>
    shipment.status.isOneOf(statuses),
  ),
  hasLines: by(flag, 'With items, or with none (screen 333).', ({ lineCount }, wanted) =>
    wanted ? sql`${lineCount} > 0` : lineCount.is(0),
  ),
}));

const BY_DOCUMENT = ['documentNumber', 'campusCode', 'number'] as const;

@StoredIn<Shipment>('famis_shipment', {
  description: 'A receiving document: one delivery against an order (screens 320, 321 and 338).',
  roles: [FAMIS_INQUIRY],
  scope: (shipment, viewer) => visibleWith(PurchaseDocument, shipment.documentId, viewer),
  order: BY_DOCUMENT,
  filter: () => shipmentFilter,
  unique: [BY_DOCUMENT],
  indexes: [
    ['documentId'],
    ['shipToDepartmentId', ...BY_DOCUMENT],
    ['status', ...BY_DOCUMENT],
    ['lineCount'],
    ['receivedOn'],
  ],
})
export class Shipment {
  id!: number;
  @Stored(campusReference) campusCode!: string;
  @Stored(reference(() => PurchaseDocument)) documentId!: number;
  @Stored(documentNumber) documentNumber!: string;
  @Stored(shipmentNumber, 'Its number on the order, from 1.') number!: number;
  @Stored(shipmentStatus, 'How far it has come.') status!: ShipmentStatus;
  @Stored(
    flag,
    "Whether central receiving entered it (screen 320) or a department (321). Neither may change the other's.",
  )
  central!: boolean;
  @Stored(nullable(documentSummary), "What it holds; at first the order's summary.") summary!: string | null;
  @Stored(day, 'The day on which it arrived.') receivedOn!: Day;
  @Stored(text(64), 'The login of who entered it.') receivedBy!: string;
  @Stored(instant, 'When it was entered.') createdAt!: Date;
  @Stored(reference(() => Department)) receivingDepartmentId!: number;
  @Stored(reference(() => Department)) shipToDepartmentId!: number;
  @Stored(nullable(address), 'Where it was sent.') shipTo!: Address | null;
  @Stored(codeOf(() => Carrier, 'code', carrierCode)) carrierCode!: string;
  @Stored(nullable(key(30)), "The number on the carrier's document.") carrierDocument!: string | null;
  @Stored(nullable(key(30)), 'The number on the packing slip.') packingDocument!: string | null;
  @Stored(pieces, 'How many boxes, crates or other pieces.') pieces!: number;
  @Stored(nullable(pieces), 'How many pieces were damaged. It needs a damageDescription.') damagedPieces!:
    number | null;
  @Stored(nullable(text(1000)), 'What the damage is.') damageDescription!: string | null;
  @Stored(nullable(integer(0, 9_999_999)), 'Its weight in pounds.') weight!: number | null;
  @Stored(nullable(sciQuestId), 'The number of its receipt in SciQuest.') sciQuestReceipt!: string | null;
  @Stored(integer(), 'How many items it has.') lineCount!: number;
  @Stored(integer(), "How many of the order's invoices had been forced before it.")
  priorForcedInvoiceCount!: number;
  @Stored(flag, 'Whether it has notes.') hasNotes!: boolean;

  @One(() => PurchaseDocument, 'Its order.', { from: 'documentId' })
  document!: Resolved;

  @One(() => Department, 'The department that took it in.', { from: 'receivingDepartmentId' })
  receivingDepartment!: Resolved;

  @One(() => Department, 'The department that it was sent to.', { from: 'shipToDepartmentId' })
  shipToDepartment!: Resolved;

  @One(() => Carrier, 'Who delivered it.', { from: 'carrierCode', to: 'code' })
  carrier!: Resolved;

  @Many(() => ShipmentLine, 'Its items.', { to: 'shipmentId' })
  lines!: Resolved;

  @One(() => ShipmentLine, 'One of its items (screen 339).', {
    nullable: true,
    args: ItemArgs,
    join: (shipment, line, { item }) =>
      sql`${line.shipmentId} = ${shipment.id} AND ${isItem(line.item, item)}`,
  })
  line!: Resolved;

  @Many(() => Note, 'Its notes, oldest first.', { to: 'shipmentId' })
  notes!: Resolved;
}

@StoredIn<ShipmentLine>('famis_shipment_line', {
  description: 'What one shipment brought of one item (screens 323 and 339).',
  roles: [FAMIS_INQUIRY],
  scope: (line, viewer) => visibleWith(PurchaseDocument, line.documentId, viewer),
  order: ['item', 'shipmentId'],
  unique: [['shipmentId', 'item']],
  indexes: [['documentId'], ['lineId']],
})
export class ShipmentLine {
  id!: number;
  @Stored(reference(() => PurchaseDocument)) documentId!: number;
  @Stored(reference(() => Shipment)) shipmentId!: number;
  @Stored(reference(() => PurchaseLine)) lineId!: number;
  @Stored(itemNumber, "The number of the order's line.") item!: string;
  @Stored(nullable(lineDescription), "What came, where the order's words do not say it.") description!:
    string | null;
  @Stored(
    nullable(unitOfMeasure),
    'What `accepted`, `rejected`, `backOrdered` and `late` count; null where they are dollars.',
  )
  unit!: string | null;
  @Stored(unsignedDecimal, 'How many were accepted.') accepted!: Decimal;
  @Stored(unsignedDecimal, 'How many were rejected.') rejected!: Decimal;
  @Stored(unsignedDecimal, 'How many are on back order.') backOrdered!: Decimal;
  @Stored(unsignedDecimal, 'How many came late.') late!: Decimal;
  @Stored(nullable(rejectReason), 'Why some were rejected.') rejectReason!: RejectReason | null;
  // The sizes of the two units when it was entered, so that sums convert exactly and a later change of the table moves nothing.
  @Stored(decimal) unitSize!: Decimal;
  @Stored(decimal) orderUnitSize!: Decimal;
  @Stored(decimal, "What was accepted, in the order's unit.") convertedQuantity!: Decimal;
  @Stored(decimal, 'How much of `convertedQuantity` has matched, counting the oldest shipments first.')
  matchedQuantity!: Decimal;
  @Stored(decimal, 'How much of `matchedQuantity` is vouchered.') completedQuantity!: Decimal;
  @Stored(flag, 'Whether the rest was cancelled in SciQuest.') sciQuestCancelled!: boolean;
  @Stored(nullable(text(120)), 'Where a capital item is kept.') assetLocation!: string | null;
  @Stored(nullable(text(60)), 'Who answers for a capital item.') assetCustodian!: string | null;
  @Stored(nullable(text(255)), 'The serial numbers of a capital item.') assetSerialNumbers!: string | null;
  @Stored(day, 'The day on which this line was added.') addedOn!: Day;
  @Stored(nullable(day), 'The day on which it was last changed.') modifiedOn!: Day | null;
  @Stored(nullable(text(64)), 'The login of who changed it.') modifiedBy!: string | null;

  @One(() => Shipment, 'Its shipment.', { from: 'shipmentId' })
  shipment!: Resolved;

  @One(() => PurchaseLine, "The order's line.", { from: 'lineId' })
  line!: Resolved;
}
