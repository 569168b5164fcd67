import { Dice } from '../../src/demo/dice';
import { modules } from '../../src/gateway/modules';
import { schema } from '../../src/gateway/schema';
import { startServer } from '../../src/gateway/server';
import { Brazos, brazosFor, Client, rowsOf } from '../support/brazos';
import { PATIENCE, rounds, SEED } from '../support/chance';
import { dialects } from '../support/databases';
import { demoFor } from '../support/demo';
import { isPlain, Questions, ROOMY } from '../support/questions';

const RANDOM_QUERIES = rounds(150);

const ALL_BUT_SSN = modules
  .flatMap(({ roles }) => roles.map(({ name }) => name))
  .filter((name) => name !== 'ssn');

const LOOKUP = `query ($number: String!) { document(number: $number) {
  number amount vendor { name } lines { item description amount } shipments { number lines { accepted } } vouchers { number netAmount }
} }`;

describe.each(dialects)('a planned query on %s', (dialect) => {
  const brazos = demoFor(dialect, ROOMY);
  const plain = new Brazos(dialect);
  let users;
  let questions;
  let shared = 0;

  beforeAll(async () => {
    plain.env = { ...brazos.env, BRAZOS_PLANNER: 'off' };
    plain.server = await startServer((await plain.open()).runtime);
    questions = await Questions.about(brazos.root, new Dice(SEED, '2026-10-15'));
    const { department } = (await brazos.root.ask('{ document(number: "P100001") { department { code } } }'))
      .document;
    const [{ number: agency }] = questions.records.get('UsasAgency');
    users = [
      brazos.root,
      await brazos.user(
        '--role',
        ALL_BUT_SSN.join(),
        '--department',
        department.code,
        '--workstation',
        'G',
        '--agency',
        agency,
      ),
      await brazos.user('--role', 'famis-inquiry,bpp-inquiry', '--department', '*', '--workstation', 'M'),
    ];
  });
  afterAll(() => plain.stop());

  /** Gives the answer, after holding it to be the same, in the same order, as that of graphql-js and the loaders. */
  async function agreed(user, { query, variables }) {
    const shown = ({ status, data, errors }) => ({
      status,
      data: JSON.stringify(data),
      errors: errors?.map((error) => JSON.stringify(error)).sort(),
    });
    // The log is a trace of every statement, and would fill the memory in a long run.
    [brazos.logged.length, plain.logged.length] = [0, 0];
    const answer = await user.post(query, variables);
    const expected = await new Client(plain.server.url, user.token).post(query, variables);
    expect({ query, variables, ...shown(answer) }).toEqual({ query, variables, ...shown(expected) });
    // A plan that failed would hide behind graphql-js, which answers in its place.
    const failures = brazos.logged
      .filter(({ msg }) => msg === (answer.errors ? 'request failed' : 'plan gave way'))
      .map(({ err }) => `${err.message} in ${err.statement ?? err.stack}`);
    expect({ query, variables, failures }).toEqual({ query, variables, failures: [] });
    return answer;
  }

  /** Each user in turn, and then all at once, when lookups may share a statement. */
  async function agreedByAll(question) {
    const answers = [];
    for (const user of users) answers.push(await agreed(user, question));
    if (dialect !== 'mysql' || answers.some(({ errors }) => errors)) return answers;
    const { query, variables } = question;
    const atOnce = await Promise.all(users.map((user) => user.post(query, variables)));
    const dataOf = (all) => all.map(({ data }) => JSON.stringify(data));
    const failures = brazos.logged.filter(({ msg }) => msg === 'plan gave way').map(({ err }) => err.message);
    expect({ query, variables, failures, data: dataOf(atOnce) }).toEqual({
      query,
      variables,
      failures: [],
      data: dataOf(answers),
    });
    shared += brazos.logged.filter(({ msg }) => msg === 'lookups shared').length;
    return answers;
  }

  const hasRecords = ({ data, errors }) => !errors && /:[{[].*:[{[]\{?"/.test(JSON.stringify(data));

  test('answers every saved query as graphql-js does, for users of different scopes', async () => {
    const saved = await questions.saved();
    const answers = [];
    for (const question of saved) answers.push(...(await agreedByAll(question)));
    expect(answers.filter(({ status }) => status !== 200)).toEqual([]);
    expect(answers.filter(hasRecords).length).toBeGreaterThan(saved.length);
    expect(shared > 0).toBe(dialect === 'mysql');
  });

  test(
    `answers random selections as graphql-js does (seed ${SEED})`,
    async () => {
      const answers = [];
      for (let round = 0; round < RANDOM_QUERIES; round++)
        answers.push(...(await agreedByAll(questions.random())));
      expect(answers.filter(hasRecords).length).toBeGreaterThan(RANDOM_QUERIES / 2);
    },
    PATIENCE,
  );

  test.each([
    ['a document', LOOKUP, { number: 'P100001' }],
    [
      'a page of them',
      '{ documents(first: 30) { pageInfo { endCursor } nodes { vendor { name } lines { amount } } } }',
      {},
    ],
    [
      "a person's benefits and history",
      `query ($uin: String!) { employee(uin: $uin) {
        benefits(asOf: "2026-10-15T15:00:00Z") { header { status } coverages { type carrier { name } } dependents { name } }
        benefitHistory(first: 20) { nodes { changedAt } }
      } }`,
      null,
    ],
  ])('reads %s in one statement', async (_, query, given) => {
    const [{ uin }] = (
      await brazos.root.ask('{ benefit: coveragesInForce(on: "2026-10-15") { nodes { employee { uin } } } }')
    ).benefit.nodes.map(({ employee }) => employee);
    const variables = given ?? { uin };
    expect(hasRecords(await agreed(brazos.root, { query, variables }))).toBe(true);
    expect(await brazos.statementsOf(() => brazos.root.ask(query, variables))).toBe(1);
  });

  test('gives every plain field of each listed kind of record as graphql-js does', async () => {
    const answered = new Map();
    for (const [type, [record]] of questions.records) {
      if (!record.id) continue;
      const fields = Object.values(schema().getType(type).getFields())
        .filter(isPlain)
        .map(({ name }) => name);
      const query = `query ($id: ID!) { node(id: $id) { ... on ${type} { ${fields.join(' ')} } } }`;
      const { data, errors } = await agreed(brazos.root, { query, variables: { id: record.id } });
      expect(errors).toBeUndefined();
      answered.set(type, data.node);
    }
    // A column that needs a role.
    expect(answered.get('Earning').employerCost).toMatch(/^\d+\.\d\d$/);
  });

  test('takes an alias that names a property of every object', async () => {
    const query = '{ document(number: "P100001") { __proto__: number constructor: number } }';
    const { data } = await brazos.root.post(query);
    expect(JSON.stringify(data)).toBe('{"document":{"__proto__":"P100001","constructor":"P100001"}}');
  });
});

describe.each(dialects)('a nested row on %s', (dialect) => {
  const brazos = brazosFor(dialect);

  test('keeps any text, and every digit of a large amount', async () => {
    const description = `"a", \\ [b]\t\u{1F9EA} é ' null`;
    await brazos.load(
      'documents',
      `number,date,department,description,amount\nX1,2026-10-01,PLNT,"${description.replaceAll('"', '""')}",9999999999999.99`,
    );
    const { data } = await brazos.root.post(LOOKUP, { number: 'X1' });
    expect(data.document.lines).toEqual([{ item: '1.0', description, amount: '9999999999999.99' }]);

    expect(brazos.logged.map(({ msg }) => msg)).not.toContain('plan gave way');

    await brazos.sql("UPDATE famis_document SET amount = 9007199254740993 WHERE number = 'X1'");
    expect((await brazos.root.ask(LOOKUP, { number: 'X1' })).document.amount).toBe('90071992547409.93');
  });

  test.each([0x1c, 0x1d, 0x1e, 0x1f])(
    'keeps a stored text that holds the control character %i',
    async (code) => {
      const number = `Y${code}`;
      const lines = rowsOf(
        'number,date,department,description,amount',
        2,
        () => `${number},2026-10-01,PLNT,${number},1`,
      );
      await brazos.load('documents', lines);
      const description = `a${String.fromCharCode(code)}1`;
      await brazos.sql(
        `UPDATE famis_document_line SET description = '${description}' WHERE description = '${number}'`,
      );
      expect((await brazos.root.ask(LOOKUP, { number })).document.lines).toEqual([
        { item: '1.0', description, amount: '1.00' },
        { item: '2.0', description, amount: '1.00' },
      ]);
    },
  );

  test('gives all of a list that is longer than MySQL will nest', async () => {
    const [count, description] = [5000, 'x'.repeat(1000)];
    await brazos.load(
      'documents',
      rowsOf('number,date,department,description,amount', count, () => `X2,2026-10-01,PLNT,${description},1`),
    );
    const { lines } = (await brazos.root.ask(LOOKUP, { number: 'X2' })).document;
    expect(lines.map((line) => line.description)).toEqual(Array(count).fill(description));
  });
});
