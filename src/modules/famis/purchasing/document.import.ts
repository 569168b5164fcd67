import { distinct, isPresent } from '../../../platform/collections';
import { allOf } from '../../../platform/database/sql';
import { addMissing } from '../../../platform/import/directory';
import { continuedIds, gather, type Gathered, type Gathering } from '../../../platform/import/gather';
import { column, importKind, type ImportRow } from '../../../platform/import/kind';
import type { ImportRun } from '../../../platform/import/run';
import { type New, tableOf } from '../../../platform/model/table';
import { day, decimal, money, nullable, year } from '../../../platform/model/value-types';
import { fiscalYearOf } from '../../../platform/values/dates';
import { extend, type Money } from '../../../platform/values/exact';
import type { Books } from '../ledger/books';
import { campusColumn, eachCampus } from '../ledger/campus.import';
import { chargeColumns, chargesNamed } from '../ledger/charge.import';
import { departmentColumns, departmentsOf } from '../ledger/department.import';
import type { Side } from '../ledger/posting.rules';
import { vendorColumns, vendorsOf } from '../payables/vendor.import';
import { NOT_INVOICED, PurchaseDocument } from './document.entity';
import { PurchaseLine, UNTOUCHED } from './line.entity';
import { isText } from './line.rules';
import { type ChargedLine, chargeLines } from './open-order.import';
import { AdditionalDepartment } from './parts.entity';
import {
  classOfNumber,
  documentClass,
  documentNumber,
  documentStatus,
  documentSummary,
  itemNumber,
  LAST_ITEM,
  lineDescription,
  unitOfMeasure,
  userReference,
} from './purchasing.values';

const columns = {
  number: column(documentNumber, 'The document number. Rows that share one are its lines.', {
    aliases: ['document', 'documentNumber'],
  }),
  date: column(nullable(day), 'The date on the document; today by default.'),
  ...departmentColumns,
  ...vendorColumns,
  item: column(nullable(itemNumber), "The line's number; by default the next whole one."),
  description: column(nullable(lineDescription), 'What the line buys.'),
  quantity: column(nullable(decimal), 'How many.', { rounds: true }),
  unit: column(nullable(unitOfMeasure), 'What the quantity counts.', { aliases: ['uom'] }),
  unitPrice: column(nullable(decimal), 'The price of one unit.', { rounds: true }),
  amount: column(nullable(money), "The line's amount; by default quantity times unitPrice."),
  ...chargeColumns,
  class: column(nullable(documentClass), 'By default that of a number such as L100200, else PURCHASE_ORDER.'),
  status: column(nullable(documentStatus), 'COMPLETED by default, or CLOSED where the rows name accounts.'),
  summary: column(nullable(documentSummary), 'What the document is for.'),
  userReference: column(nullable(userReference), "The department's own reference."),
  fiscalYear: column(nullable(year), 'By default that of the date.'),
  campus: campusColumn,
};

type DocumentRow = ImportRow<typeof columns>;

/** A row with its amount settled and what it names looked up. */
interface Line extends DocumentRow {
  readonly amount: Money;
  readonly departmentId: number | null;
  readonly vendorId: number | null;
  readonly charged: Side | null;
}

type GatheredLine = Gathered<PurchaseDocument, Line>;

/** The file's amount wins, since sources round, discount and cancel in ways of their own. */
function amountOf(run: ImportRun, row: DocumentRow): Money | null {
  const { amount, quantity, unitPrice, description } = row;
  const extended = quantity !== null && unitPrice !== null ? extend(quantity, unitPrice) : null;
  if (amount !== null && extended !== null && amount !== extended) {
    run.warn(row, 'AMOUNT_DIFFERS', "The amount is not quantity times price; the file's amount was kept.");
  }
  const settled = amount ?? extended;
  if (settled !== null) return settled;
  if (quantity !== null || unitPrice !== null || description === null) {
    return run.refuse(row, 'amount', 'A line needs an amount, or both a quantity and a unit price.');
  }
  run.warn(row, 'TEXT_LINE', 'The row has no amount, and is stored as a line of text.');
  return 0n;
}

function isPriced({ quantity, unitPrice, amount }: Line): boolean {
  return !isText({ discountPercent: null, quantity, unitPrice, amount });
}

/** `open` holds the numbers of this batch's documents that name an account, since a first row may be text. */
function documentsOf(
  run: ImportRun,
  campusCode: string,
  open: ReadonlySet<string>,
): Gathering<PurchaseDocument, Line> {
  return {
    entity: PurchaseDocument,
    noun: 'document',
    field: 'number',
    identity: ['number', 'campusCode'],
    total: 'amount',
    identify: ({ number }) => ({ number, campusCode }),
    open(line) {
      const { number, summary, userReference, departmentId, vendorId } = line;
      if (!departmentId)
        return run.refuse(line, 'department', "A document needs its department's code or name.");
      if (!line.date) run.warn(line, 'NO_DATE', 'The document has no date, and is dated today.');
      const date = line.date ?? run.work.today;
      const status = line.status ?? (open.has(number) ? 'CLOSED' : 'COMPLETED');
      const isApproved = open.has(number) && status !== 'IN_PROCESS' && status !== 'DELETED';
      // Spreads do not come first in this file: V8 is several times slower at adding fields after one.
      return {
        userReference,
        history: status !== 'IN_PROCESS' && !(isApproved && ['CLOSED', 'PRINTED', 'FROZEN'].includes(status)),
        routeStatus: isApproved ? 'FINAL' : null,
        completedByHand: isApproved && (status === 'COMPLETED' || status === 'TRANSFERRED'),
        campusCode,
        number,
        date,
        summary,
        departmentId,
        vendorId,
        class: line.class ?? classOfNumber(number) ?? 'PURCHASE_ORDER',
        status,
        fiscalYear: line.fiscalYear ?? fiscalYearOf(date),
        amount: 0n,
        ...NOT_INVOICED,
      };
    },
    repeats: (line, document) => ({
      [line.vendor ? 'vendor' : 'vendorName']: [line.vendorId, document.vendorId],
      date: [line.date, document.date],
      class: [line.class, document.class],
      status: [line.status, document.status],
      summary: [line.summary, document.summary],
      userReference: [line.userReference, document.userReference],
      fiscalYear: [line.fiscalYear, document.fiscalYear],
    }),
  };
}

async function storeLines(run: ImportRun, books: Books, gathered: readonly GatheredLine[]): Promise<void> {
  const { all } = run.work;
  const { item, documentId } = tableOf(PurchaseLine).columns;
  const lastItems = await all.greatest(PurchaseLine, item, documentId, continuedIds(gathered));
  const lastOf = (id: number): number => Number(lastItems.get(id) ?? 0);

  const doubtful = gathered.filter(
    ({ row, header, continued }) => continued && row.item !== null && Number(row.item) <= lastOf(header.id),
  );
  const stored = await all.list(PurchaseLine, () =>
    allOf(
      documentId.isOneOf(continuedIds(doubtful)),
      item.isOneOf(distinct(doubtful, ({ row }) => row.item)),
    ),
  );
  const taken = new Set(stored.map((line) => `${line.documentId} ${line.item}`));

  const lines: New<PurchaseLine>[] = [];
  const charges: ChargedLine[] = [];
  for (const { row, header: document } of gathered) {
    const { id } = document;
    const { description, quantity, unit, unitPrice, amount, charged } = row;
    const number = row.item ?? `${Math.floor(lastOf(id)) + 1}.0`;
    if (taken.has(`${id} ${number}`)) {
      run.refuse(row, 'item', 'Another row of the same document has this item number.');
    } else if (!itemNumber.accepts(number)) {
      run.refuse(row, 'number', `A document's items end at ${LAST_ITEM}.`);
    } else if (
      isPriced(row) &&
      (charged
        ? document.history && !document.routeStatus && document.status !== 'DELETED'
        : document.routeStatus)
    ) {
      run.refuse(row, 'account', "Either all of a document's rows name an account, or none does.");
    } else if (charged && amount < 0n) {
      run.refuse(row, 'amount', 'A line below zero cannot be encumbered. Take it off another line.');
    } else {
      lines.push({
        documentId: id,
        item: number,
        description: description ?? '',
        quantity,
        unit,
        unitPrice,
        amount,
        ...UNTOUCHED,
      });
      if (charged && isPriced(row)) charges.push({ document, item: number, amount, charged });
    }
    taken.add(`${id} ${number}`);
    if (Number(number) > lastOf(id)) lastItems.set(id, number);
    run.total(amount);
  }
  await run.work.insertMany(PurchaseLine, lines);
  run.count('document line', lines.length);
  await chargeLines(books, charges);
}

async function storeAdditionalDepartments(run: ImportRun, gathered: readonly GatheredLine[]): Promise<void> {
  const others = gathered.flatMap(({ row: { departmentId }, header }) =>
    departmentId && departmentId !== header.departmentId ? [{ documentId: header.id, departmentId }] : [],
  );
  await addMissing(run, AdditionalDepartment, ['documentId', 'departmentId'], others);
}

export const documentsImport = importKind({
  name: 'documents',
  description: 'Adds purchase documents, one row for each line.',
  columns,
  alternatives: [
    ['department', 'departmentName'],
    ['amount', 'unitPrice'],
  ],
  start: (run) => (batch) =>
    eachCampus(run, batch, async (books, rows) => {
      const campus = books.campus.code;
      const chargeOf = await chargesNamed(run, books, rows);
      const departments = await departmentsOf(run, campus, rows);
      const vendors = await vendorsOf(run, rows);
      const settled = rows.map((row): Line | null => {
        const amount = amountOf(run, row);
        const [departmentId = null, vendorId = null] = [departments.get(row)?.id, vendors.get(row)?.id];
        const { today } = run.work;
        const charged = row.account
          ? chargeOf(row, [fiscalYearOf(today), row.fiscalYear ?? fiscalYearOf(row.date ?? today)])
          : null;
        return amount === null || (row.account && !charged)
          ? null
          : Object.assign(row, { departmentId, vendorId, charged, amount });
      });
      const lines = settled.filter(isPresent);
      const gathered = await gather(
        run,
        documentsOf(run, campus, new Set(distinct(lines, (line) => line.charged && line.number))),
        lines,
      );
      await storeLines(run, books, gathered);
      await storeAdditionalDepartments(run, gathered);
    }),
});
