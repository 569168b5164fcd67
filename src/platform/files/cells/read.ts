import type { CellKind } from '../types';
import type { OrderJudge } from './calendar';
import { type Cell, isDated, type NumberCell, show, trim, Unreadable } from './cell';
import { formatMoment, readMoment, readTime } from './moments';
import { floatToText, type MarkJudge, readNumberCell, readNumberText } from './numbers';

export interface Judges {
  readonly order: OrderJudge;
  readonly mark: MarkJudge;
}

export const SPREADSHEET_ERROR = 'The spreadsheet shows an error here. Mend the formula, or type the value.';

const ERROR_CELL = new Unreadable(SPREADSHEET_ERROR);
const DIGITS_LOST = new Unreadable(
  'A spreadsheet took this code for a number and lost digits. Format the column as text and enter it again.',
);
const CODE_AS_DATE = new Unreadable(
  'A spreadsheet took this code for a date. Format the column as text and enter it again.',
);

const ERROR_TEXT = /^#(?:N\/A|NAME\?|(?:REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|#{4,})$/;
const KEPT_AS_TEXT = /^(?:="([^"]*)"|'(\d+))$/;
const SCIENTIFIC = /^\d(?:[.,]\d+E[+-]|E\+)\d{2,3}$/i;
/**
 * A whole number as pandas or a number format writes it: `1001.0`, `140,000,001`, `140 000 001`.
 * One point or space may be part of a code, but nobody types a space that does not break.
 */
const DRESSED_DIGITS =
  /^(?:(\d+)\.0|([1-9]\d{0,2}(?:,\d{3})+)(?:\.0+)?|([1-9]\d{0,2}([.\s])\d{3}(?:\4\d{3})+)(?:,0+)?|([1-9]\d{0,2}[\u00a0\u202f]\d{3})(?:,0+)?)$/;
const NEEDS_NORMALIZING = /[^\t\n -\u009f\u00a1-\u02ff]/;
const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/g;
const FIRST_NUMBER_WITH_LOST_DIGITS = 1e15;

/** The cell's canonical value, or null if it is blank. */
export function readCell(raw: Cell | undefined, kind: CellKind, judges: Judges): string | null | Unreadable {
  if (raw instanceof Unreadable) return raw;
  const cell = typeof raw === 'string' ? unwrap(trim(raw)) : raw;
  if (!cell) return null;
  if (typeof cell === 'string' && ERROR_TEXT.test(cell)) return ERROR_CELL;
  switch (kind) {
    case 'text':
      return readText(cell);
    case 'code':
      return readCode(cell);
    case 'number':
      return typeof cell === 'string' ? readNumberText(cell, judges.mark) : readNumberCell(cell);
    case 'time':
      return readTime(cell, judges.order);
    case 'day':
    case 'moment': {
      const moment = readMoment(cell, judges.order);
      if (moment instanceof Unreadable) return moment;
      return kind === 'day' ? moment.day : formatMoment(moment);
    }
  }
}

/** Exports write `="007"` or `'007` so that Excel keeps the zeros. */
function unwrap(text: string): string {
  const match = KEPT_AS_TEXT.exec(text);
  return match ? trim(match[1] ?? match[2] ?? '') : text;
}

function readText(cell: string | NumberCell): string {
  if (typeof cell !== 'string') return cell.style.shows === 'number' ? floatToText(cell.value) : show(cell);
  return NEEDS_NORMALIZING.test(cell)
    ? cell.replace(/\r\n?/g, '\n').replace(NO_BREAK_SPACE, ' ').normalize('NFC')
    : cell;
}

function readCode(cell: string | NumberCell): string | Unreadable {
  if (typeof cell === 'string') return readCodeText(cell);
  if (isDated(cell)) return CODE_AS_DATE;
  return Math.abs(cell.value) >= FIRST_NUMBER_WITH_LOST_DIGITS ? DIGITS_LOST : readText(cell);
}

function readCodeText(text: string): string | Unreadable {
  if (SCIENTIFIC.test(text)) return DIGITS_LOST;
  const dressed = DRESSED_DIGITS.exec(text);
  if (!dressed) return readText(text);
  const digits = (dressed[1] ?? dressed[2] ?? dressed[3] ?? dressed[5] ?? '').replace(/\D/g, '');
  return Number(digits) >= FIRST_NUMBER_WITH_LOST_DIGITS ? DIGITS_LOST : digits;
}
