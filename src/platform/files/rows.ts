import { unlessRepeated } from '../collections';
import { foldLabel } from '../values/text';
import { type Cell, isBlank, show, Unreadable } from './cells/cell';
import { readCell } from './cells/read';
import type { Evidence } from './conventions';
import type { Layout } from './layout';
import type { Request } from './request';
import { ShapeCheck } from './shape';
import type { RawRow } from './table';
import { TotalsCheck } from './totals';
import type { CellFault, SheetField, SheetRow } from './types';

const BLANK = 'This is blank, and a value is required. Fill it in.';

const DAYS_REMEMBERED = 10_000;

type Value = ReturnType<typeof readCell>;
type CellReader = (cell: Cell | undefined) => Value;

interface Source {
  readonly field: SheetField;
  readonly read: (cells: RawRow['cells']) => Value;
  readonly show: (cells: RawRow['cells']) => string;
}

/** Turns a table's rows into the fields' values, for one pass. */
export class RowReader {
  private readonly sources: readonly Source[];
  private readonly shape: ShapeCheck;
  private readonly totals: TotalsCheck;
  private readonly labels: readonly { readonly column: number; readonly isIn: (cell?: Cell) => boolean }[];

  constructor(
    private readonly layout: Layout,
    request: Request,
    private readonly evidence: Evidence,
  ) {
    const { headers, columns, sample } = layout;
    this.sources = request.fields.map((field) => this.sourceOf(field, request));
    this.shape = new ShapeCheck(layout);
    this.totals = new TotalsCheck(headers, sample);
    const read = [...columns.values()];
    // One cell that equals its header may well be a value, so a lone column is not enough to go by.
    const telling = read.length > 1 ? read : [...headers.keys()];
    this.labels = telling.map((column) => {
      const label = foldLabel(headers[column] ?? '');
      return { column, isIn: unlessRepeated((cell?: Cell) => hasLabel(cell, label)) };
    });
  }

  holdsData(row: RawRow): boolean {
    return row.line > this.layout.headerLine && !row.cells.every(isBlank) && !this.repeatsHeader(row);
  }

  read(row: RawRow): SheetRow {
    const { sources } = this;
    const ofRow = this.totals.faultOf(row) ?? this.shape.faultOf(row);
    const faults: CellFault[] = ofRow ? [{ field: null, message: ofRow }] : [];
    this.evidence.line = row.line;
    const values = sources.map(({ field, read }) => {
      // Totals, and cells that may have slipped into the wrong column, are neither values nor evidence.
      if (ofRow) return null;
      const value = read(row.cells);
      if (value === null && field.required) faults.push({ field: field.name, message: BLANK });
      if (!(value instanceof Unreadable)) return value;
      faults.push({ field: field.name, message: value.message });
      return null;
    });
    return new ReadRow(row, values, faults, sources);
  }

  private sourceOf(field: SheetField, { constants }: Request): Source {
    const column = this.layout.columns.get(field);
    if (column === undefined) {
      const { value = null, shown = '' } = constants.get(field) ?? {};
      return { field, read: () => value, show: () => shown };
    }
    const judges = this.evidence.judgesOf(this.layout.headers[column] ?? '');
    const readAfresh: CellReader = (cell) =>
      field.blanks?.includes(show(cell).trim()) ? null : readCell(cell, field.reads, judges);
    const read = field.reads === 'day' ? remembering(readAfresh) : unlessRepeated(readAfresh);
    return { field, read: (cells) => read(cells[column]), show: (cells) => show(cells[column]) };
  }

  private repeatsHeader({ cells }: RawRow): boolean {
    return this.labels.every(({ column, isIn }) => isIn(cells[column]));
  }
}

class ReadRow implements SheetRow {
  readonly line: number;
  readonly #cells: RawRow['cells'];
  readonly #sources: readonly Source[];

  constructor(
    { line, cells }: RawRow,
    readonly values: readonly (string | null)[],
    readonly faults: readonly CellFault[],
    sources: readonly Source[],
  ) {
    this.line = line;
    this.#cells = cells;
    this.#sources = sources;
  }

  /** On demand, as formatting a workbook's cells is slow and few rows are ever shown. */
  get shown(): string[] {
    return this.#sources.map((source) => source.show(this.#cells));
  }
}

/** Dates are the slowest cells to read, and a file has few different ones. */
function remembering(read: CellReader): CellReader {
  const known = new Map<string, Value>();
  return (cell) => {
    if (typeof cell !== 'string') return read(cell);
    const remembered = known.get(cell);
    if (remembered !== undefined) return remembered;
    const value = read(cell);
    if (known.size < DAYS_REMEMBERED) known.set(cell, value);
    return value;
  };
}

function hasLabel(cell: Cell | undefined = '', label: string): boolean {
  return typeof cell === 'string' && foldLabel(cell) === label;
}
