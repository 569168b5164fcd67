import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { isPresent, unlessRepeated } from '../collections';
import { CannotProceed, WrongCall } from '../errors';
import { openSheet, type Sheet, type SheetOptions, type SheetRow } from '../files/sheet';
import type { Fault } from '../fixed-width/faults';
import { tidied } from '../model/value-types';
import { objectMaker } from '../object-maker';
import { DECIMAL, type Money, scale } from '../values/exact';
import { foldLabel, plural } from '../values/text';
import type { Work } from '../work/work';
import { FILE_NAME_LENGTH, ImportRecord } from './import.entity';
import type { ImportColumn, ImportColumns, ImportKind, ImportRow, SheetKind, Sourced } from './kind';
import { ImportRun, type RowFault } from './run';
import type { ImportWarning } from './warnings';

const ROWS_A_BATCH = 1000;

/** Fields for which a message should not suggest one value for every row. */
const NEVER_THE_SAME = ['number', 'code', 'name', 'amount', 'uin'];

/** A file that has been read through once, before any lock is taken. */
export interface ImportFile {
  readonly name: string;
  readonly rowCount: number;
  /** Its headers that are not read. */
  readonly leftOut: readonly string[];
  /** Short sentences on what was assumed. */
  readonly notes: readonly string[];
  /** Goes on past a bad row to find the others, and then throws, so that the work stores nothing. */
  store(work: Work, listener: ImportListener): Promise<ImportOutcome>;
}

interface SheetFile {
  readonly kind: SheetKind;
  readonly name: string;
  /** Of its bytes, where the sheet's fingerprint is of the values that were read from it. */
  readonly digest: string;
  readonly sheet: Sheet;
}

export interface ImportListener {
  /** Called as they are found, so that a file of bad rows needs no more memory than a good one. */
  faults(faults: readonly (RowFault | Fault)[]): void;
  progress?(fraction: number): void;
}

export interface ImportOutcome {
  /** The earlier import of the same rows, if there was one; then nothing is stored. */
  readonly earlier: Pick<ImportRecord, 'fileName' | 'importedAt'> | null;
  readonly added: ReadonlyMap<string, number>;
  readonly amount: Money | null;
  readonly warnings: readonly ImportWarning[];
}

export class BadRows extends CannotProceed {
  constructor(readonly badRows: number) {
    super(`Nothing was stored: the file has ${plural(badRows, 'bad row')}.`);
  }
}

export function fileNameOf(path: string): string {
  return basename(path).slice(0, FILE_NAME_LENGTH);
}

export async function openImport(kind: ImportKind, path: string, options: SheetOptions): Promise<ImportFile> {
  if ('open' in kind) return kind.open(path, options);
  const fields = Object.entries(kind.columns).map(([name, { type, aliases, blanks }]) => ({
    name,
    blanks,
    aliases,
    reads: type.reads,
    required: !type.nullable,
    or: kind.alternatives?.find(([first]) => first === name)?.slice(1),
    settable: !NEVER_THE_SAME.includes(name),
  }));
  const sheet = await openSheet(path, fields, options);
  const hash = createHash('sha256').update(foldLabel(options.sheet ?? ''));
  for await (const chunk of createReadStream(path)) hash.update(chunk as Buffer);
  const file = { kind, name: fileNameOf(path), digest: hash.digest('hex'), sheet };
  const { rowCount, leftOut, notes } = sheet;
  return {
    name: file.name,
    rowCount,
    leftOut,
    notes,
    store: (work, listener) => storeSheet(work, file, listener),
  };
}

async function storeSheet(work: Work, file: SheetFile, listener: ImportListener): Promise<ImportOutcome> {
  const { kind, name: fileName, digest: fileDigest, sheet } = file;
  // One at a time, so that two files which name the same new record do not both add it.
  await work.lock('import');
  const identity = { kind: kind.name, fingerprint: sheet.fingerprint };
  const earlier = await work.all.find(ImportRecord, identity);
  if (earlier || sheet.rowCount === 0) return { earlier, added: new Map(), amount: null, warnings: [] };

  const readBefore = await work.all.find(ImportRecord, { kind: kind.name, fileDigest });
  const record = await work.insert(ImportRecord, {
    ...identity,
    fileName,
    fileDigest,
    rowCount: sheet.rowCount,
    importedAt: work.now,
  });
  const run = new ImportRun(work, record.id, readBefore !== null, kind, sheet);
  const store = kind.start(run);
  const typedRow = rowTyper(run, kind.columns);
  let [done, badRows] = [0, 0];
  for await (const batch of sheet.batches(ROWS_A_BATCH)) {
    await store(batch.map(typedRow).filter(isPresent));
    const faults = run.takeFaults();
    badRows += new Set(faults.map(({ line }) => line)).size;
    if (faults.length > 0) listener.faults(faults);
    done += batch.length;
    listener.progress?.(done / sheet.rowCount);
  }
  if (badRows > 0) throw new BadRows(badRows);
  return { earlier: null, added: run.added, amount: run.amount, warnings: run.warnings.all };
}

function rowTyper(
  run: ImportRun,
  kinds: ImportColumns,
): (source: SheetRow) => ImportRow<ImportColumns> | null {
  const columns = Object.entries(kinds).map(([field, column], at) => ({
    field,
    at,
    type: column.type,
    typed: unlessRepeated((cell: string) => typedCell(column, cell)),
  }));
  const rowOf = objectMaker(['source', ...Object.keys(kinds)].map((name, from) => ({ name, from })));
  return (source) => {
    const values: unknown[] = [source];
    let good = source.faults.length === 0;
    for (const { field, message } of source.faults) run.refuse({ source }, field, message);
    for (const { field, at, type, typed } of columns) {
      const cell = source.values[at] ?? null;
      const { value, isRounded } = cell === null ? BLANK : typed(cell);
      values.push(value);
      if (isRounded)
        run.warn({ source }, `ROUNDED_${field.toUpperCase()}`, `The ${field} was rounded to six places.`);
      if (cell === null || value !== null) continue;
      if (!run.sheet.headers.has(field)) throw new WrongCall(`--set ${field} must be ${type.expected}.`);
      run.refuse({ source }, field, `It must be ${type.expected}.`);
      good = false;
    }
    return good ? (rowOf(values) as Sourced & Record<string, unknown>) : null;
  };
}

const BLANK = { value: null, isRounded: false };

/** The value is null unless the type accepts it. */
function typedCell({ type, rounds }: ImportColumn, cell: string): { value: unknown; isRounded: boolean } {
  const scaled = rounds ? scale(cell, DECIMAL.places) : null;
  const value = tidied(type, scaled ? scaled.value : type.parse(cell));
  return { value: value !== null && type.accepts(value) ? value : null, isRounded: scaled?.exact === false };
}
