import fc from 'fast-check';
import { Unreadable } from '../../src/platform/files/cells/cell';
import { readCell } from '../../src/platform/files/cells/read';
import { Evidence, usualConventions } from '../../src/platform/files/conventions';
import { formatDecimal, formatMoney } from '../../src/platform/values/exact';

const SEEDED = { seed: 1876, numRuns: 500 };
const KINDS = ['text', 'code', 'number', 'day', 'moment', 'time'];

function read(kind, cell, options = {}) {
  return readCell(cell, kind, new Evidence(options, usualConventions()).judgesOf('column'));
}

function stored(value, shows = 'number', pattern = 'General', date1904 = false) {
  return { value, style: { shows, pattern, date1904 } };
}

const READABLE = {
  text: [
    ['\u00a0 Acme\u200b ', 'Acme'],
    ['Pen\u0303a', 'Peña'],
    ['a\r\nb\rc', 'a\nb\nc'],
    [' ', null],
    ['Acme\u00a0Supply\u202fCo', 'Acme Supply Co'],
    ['#1 pencil', '#1 pencil'],
    [stored(0.1 + 0.2), '0.3'],
  ],
  code: [
    ['000417', '000417'],
    ['="000417"', '000417'],
    ["'000417", '000417'],
    ['=""', null],
    ['M0234E2101', 'M0234E2101'],
    ['12E45', '12E45'],
    ['1001.0', '1001'],
    ['17400000012.0', '17400000012'],
    ['140,000,001', '140000001'],
    ['1,001.00', '1001'],
    ['90 000 011', '90000011'],
    ['90.000.011,00', '90000011'],
    ['1\u00a0001', '1001'],
    ['12\u202f345,00', '12345'],
    ['910.100', '910.100'],
    ['12 345', '12 345'],
    ['910.10', '910.10'],
    ['1.2.0', '1.2.0'],
    [stored(417, 'padded', '000000'), '000417'],
    [stored(123456789012), '123456789012'],
    [stored(1234, 'number', '#,##0.00'), '1234'],
  ],
  number: [
    ['$1,234.50', '1234.5'],
    ['(12.00)', '-12'],
    ['($12.00)', '-12'],
    ['$ (12.00)', '-12'],
    ['12.00-', '-12'],
    ['12.00 CR', '-12'],
    ['$1,200.50cr', '-1200.5'],
    ['12.00 DR', '12'],
    ['0.00 CR', '0'],
    ['-$5', '-5'],
    ['$-5', '-5'],
    ['\u22125', '-5'],
    ['+5', '5'],
    ['$ -', '0'],
    ['-0.00', '0'],
    ['100.00', '100'],
    ['100', '100'],
    ['1.234,50', '1234.5'],
    ['1\u202f234,50', '1234.5'],
    ["1'234.50", '1234.5'],
    ['1.234.567', '1234567'],
    ['12,34,567.00', '1234567'],
    ['0,125', '0.125'],
    ['1,234', '1234'],
    ['1.234', '1.234'],
    ['.5', '0.5'],
    ['007', '7'],
    ['1.5E-3', '0.0015'],
    ['12 USD', '12'],
    ['0.30000000000000004', '0.3'],
    ['1234.5599999999999', '1234.56'],
    ['1234567890123.45', '1234567890123.45'],
    ['123456789012.000001', '123456789012.000001'],
    ['0.3333333333333333', '0.3333333333333333'],
    [stored(1.1 * 3), '3.3'],
    [stored(1e-7), '0.0000001'],
    [stored(1234567890123.45), '1234567890123.45'],
  ],
  day: [
    ...[
      '2026-03-05',
      '2026/3/5',
      '03/05/2026',
      '3/5/26',
      '05.03.2026',
      '5-Mar-26',
      '05MAR2026',
      'March 5th, 2026',
      'Thursday, March 5, 2026',
      '03052026',
      '3052026',
      '20260305',
      '46086',
      '46086.75',
      '2026-03-05T23:15:20-06:00',
      '3/5/2026 11:15 PM',
      stored(46086.5, 'day'),
      stored(44624, 'day', 'd', true),
      stored(3052026),
      stored(20260305, 'day'),
    ].map((cell) => [cell, '2026-03-05']),
    ['25/12/2026', '2026-12-25'],
    ['1/1/65', '1965-01-01'],
    ['Sept. 1, 2026', '2026-09-01'],
    [stored(59, 'day'), '1900-02-28'],
  ],
  moment: [
    ['09222009', '2009-09-22'],
    ['2009-09-22 14:14:44', '2009-09-22T14:14:44.000'],
    ['2009-09-22T14:14:44.5Z', '2009-09-22T14:14:44.500Z'],
    ['2009-09-22T14:14-0500', '2009-09-22T14:14:00.000-05:00'],
    ['Sep 22, 2009, 2:14 pm', '2009-09-22T14:14:00.000'],
    [stored(40078, 'day'), '2009-09-22'],
    [stored(40078, 'clock'), '2009-09-22T00:00:00.000'],
    [stored(40078.99999999999, 'day'), '2009-09-23'],
  ],
  time: [
    ['14:14:44', '14:14:44.000'],
    ['12:05 AM', '00:05:00.000'],
    ['12:05 p.m.', '12:05:00.000'],
    ['2pm', '14:00:00.000'],
    ['141444', '14:14:44.000'],
    ['0.75', '18:00:00.000'],
    [stored(0, 'clock'), '00:00:00.000'],
    [stored(40078.25, 'clock'), '06:00:00.000'],
  ],
};

describe.each(Object.entries(READABLE))('a %s cell', (kind, cases) => {
  test.each(cases)('%j reads as %j', (cell, value) => expect(read(kind, cell)).toBe(value));
});

test.each([
  ['text', '#N/A', /shows an error/],
  ['day', '########', /shows an error/],
  ['code', '1.23457E+11', /lost digits/],
  ['code', stored(1234567890123450), /lost digits/],
  ['code', stored(46086, 'day'), /for a date/],
  ['number', stored(46086, 'day'), /a date/],
  ['number', stored(0.5, 'percent'), /without %/],
  ['code', '9007199254740992.0', /lost digits/],
  ['number', '-12.00 CR', /both a sign/],
  ['number', 'CR', /not a number/],
  ['day', '030525', /Six digits are ambiguous/],
  ['moment', '030525 14:00', /Six digits are ambiguous/],
  ['number', '50%', /without %/],
  ['number', '€5', /dollars/],
  ...['1,23,4', '1.2.3', '12 34', '(-5)', '--5', '$', '.', 'NaN', '5 each', '1$2'].map((cell) => [
    'number',
    cell,
    /not a number/,
  ]),
  ...[
    '2/30/2026',
    '13/13/2026',
    '0/0/0000',
    '2026',
    '5-Mar',
    'May 2026',
    '1-Foo-13',
    stored(60, 'day'),
    stored(0, 'day'),
  ].map((cell) => ['day', cell, /not a date/]),
  ['moment', '2026-03-05 25:00', /not a time/],
  ...['24:00', '13:00 PM', '14', '2026-03-05'].map((cell) => ['time', cell, /not a time/]),
])('a %s cell %j is refused', (kind, cell, cause) => {
  expect(read(kind, cell)).toEqual(expect.objectContaining({ message: expect.stringMatching(cause) }));
});

describe('for any value', () => {
  test('an amount reads the same in every locale', () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'sv-SE', 'en-IN');
    const cents = fc.bigInt(-(10n ** 15n), 10n ** 15n);
    const property = fc.property(cents, locales, (amount, locale) => {
      const written = new Intl.NumberFormat(locale, { minimumFractionDigits: 2 }).format(formatMoney(amount));
      expect(read('number', written)).toBe(formatDecimal(amount * 10_000n));
    });
    fc.assert(property, SEEDED);
  });

  test('a decimal of six places is never rounded', () => {
    const decimals = fc.bigInt(-(10n ** 18n), 10n ** 18n).map(formatDecimal);
    fc.assert(
      fc.property(decimals, (text) => read('number', text) === text),
      SEEDED,
    );
  });

  test('a sum of floats reads as the exact sum', () => {
    const cents = fc.integer({ min: 0, max: 1e9 });
    const property = fc.property(cents, cents, (a, b) => {
      const exact = formatDecimal(BigInt(a + b) * 10_000n);
      expect(read('number', stored(a / 100 + b / 100))).toBe(exact);
      expect(read('number', String(a / 100 + b / 100))).toBe(exact);
    });
    fc.assert(property, SEEDED);
  });

  test('a day reads the same in every spelling', () => {
    const property = fc.property(fc.integer({ min: 10_000, max: 70_000 }), (serial) => {
      const date = new Date(Date.UTC(1899, 11, 30 + serial));
      const iso = date.toISOString().slice(0, 10);
      const [year, month, day] = iso.split('-');
      const long = date.toLocaleDateString('en-US', { dateStyle: 'full', timeZone: 'UTC' });
      const spellings = [
        `${month}/${day}/${year}`,
        year + month + day,
        stored(Number(month + day + year)),
        long,
      ];
      for (const cell of [...spellings, String(serial), stored(serial, 'day')])
        expect(read('day', cell)).toBe(iso);
      expect(read('day', `${day}/${month}/${year}`, { dateOrder: 'dmy' })).toBe(iso);
    });
    fc.assert(property, SEEDED);
  });

  test('reading never throws, and a value reads as itself', () => {
    const texts = fc.oneof(fc.string(), fc.string({ unit: fc.constantFrom(...'0123456789.,-/:$() e') }));
    const property = fc.property(fc.constantFrom(...KINDS), texts, (kind, text) => {
      const value = read(kind, text);
      if (value !== null && !(value instanceof Unreadable)) expect(read(kind, value)).toBe(value);
    });
    fc.assert(property, { ...SEEDED, numRuns: 5000 });
  });
});
