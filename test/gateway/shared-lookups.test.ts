import { brazosFor, rowsOf } from '../support/brazos';
import { dialects } from '../support/databases';

const DOCUMENT = 'query ($number: String!) { document(number: $number) { number lines { description } } }';
const PERSON = `query ($uin: String!, $asOf: DateTime) { employee(uin: $uin) {
  benefits(asOf: $asOf) { header { benefitSalary } }
  latest: benefitHistory(first: 2) { pageInfo { hasNextPage } nodes { changedAt } }
  earliest: benefitHistory(last: 1) { nodes { changedAt } }
} }`;

const hour = (at) => new Date(Date.UTC(2012, 0, 1, at)).toISOString();

describe.each(dialects)('lookups that arrive together on %s', (dialect) => {
  const brazos = brazosFor(dialect);

  /** The answers of a few rounds, since a first request takes a snapshot and signs its user in. */
  async function expectAtOnce(asked, expected) {
    brazos.logged.length = 0;
    for (let round = 0; round < 5; round++) {
      const answers = await Promise.all(asked.map(([user, query, variables]) => user.ask(query, variables)));
      expect(answers).toEqual(expected);
    }
    const logged = brazos.logged.map(({ msg }) => msg);
    expect(logged).not.toContain('plan gave way');
    expect(logged.includes('lookups shared')).toBe(dialect === 'mysql');
  }

  test("each get their own record, within their own user's scope", async () => {
    const owners = { A1: 'ANTH', B1: 'BIOL', É1: 'ANTH', 'B\\1': 'BIOL' };
    const numbers = Object.keys(owners);
    const row = (at) => `${numbers[at - 1]},2026-10-01,${owners[numbers[at - 1]]},Of ${numbers[at - 1]},1`;
    await brazos.load('documents', rowsOf('number,date,department,description,amount', numbers.length, row));
    const [asked, expected] = [[], []];
    for (const department of ['ANTH', 'BIOL']) {
      const user = await brazos.user('--role', 'famis-inquiry', '--department', department);
      for (const number of [...numbers, 'NONE', ...numbers]) {
        asked.push([user, DOCUMENT, { number }]);
        const document = { number, lines: [{ description: `Of ${number}` }] };
        expected.push({ document: owners[number] === department ? document : null });
      }
    }
    await expectAtOnce(asked, expected);
  });

  test('each get their own instant and pages, however long the history', async () => {
    const lengths = [1, 2, 3, 50, 51, 52, 53, 300];
    const uinOf = (length) => String(111000000 + length);
    await brazos.load(
      'employees',
      rowsOf(
        'uin,lastName,firstName,workstation',
        lengths.length,
        (at) => `${uinOf(lengths[at - 1])},Doe,Jo,S`,
      ),
    );
    const changes = lengths.flatMap((length) =>
      Array.from({ length }, (_, at) => `${uinOf(length)},${hour(at + 1)},X,HDR,${at + 1}`),
    );
    await brazos.load(
      'benefit-history',
      ['uin,changedAt,changedBy,type,benefitSalary', ...changes].join('\n'),
    );
    const middle = (length) => Math.ceil(length / 2);
    await expectAtOnce(
      lengths.map((length) => [brazos.root, PERSON, { uin: uinOf(length), asOf: hour(middle(length)) }]),
      lengths.map((length) => ({
        employee: {
          benefits: { header: { benefitSalary: `${middle(length)}.00` } },
          latest: {
            pageInfo: { hasNextPage: length > 2 },
            nodes: [length, length - 1].filter(Boolean).map((at) => ({ changedAt: hour(at) })),
          },
          earliest: { nodes: [{ changedAt: hour(1) }] },
        },
      })),
    );
  });

  test('find nothing for a user whose scope is empty', async () => {
    const user = await brazos.user('--role', 'famis-inquiry');
    const asked = [user, '{ voucher(number: "5000001", fiscalYear: 2027) { number } }'];
    await expectAtOnce(Array(6).fill(asked), Array(6).fill({ voucher: null }));
  });

  test('see a department of the scope as soon as it is made', async () => {
    await brazos.load('documents', 'number,date,department,description,amount\nO1,2026-10-01,OLD,Old,1');
    const user = await brazos.user('--role', 'famis-inquiry', '--department', 'OLD,NEW');
    const seen = async () => (await user.ask('{ documents { nodes { number } } }')).documents.nodes;
    expect(await seen()).toEqual([{ number: 'O1' }]);
    await brazos.load('documents', 'number,date,department,description,amount\nN1,2026-10-01,NEW,New,1');
    expect(await seen()).toEqual([{ number: 'N1' }, { number: 'O1' }]);
  });
});
