import { randomBytes } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { main } from '../../src/cli/main';
import { modules } from '../../src/gateway/modules';
import { startServer } from '../../src/gateway/server';
import { readConfig } from '../../src/platform/config';
import { Sql } from '../../src/platform/database/sql';
import { createLog } from '../../src/platform/log';
import { Runtime } from '../../src/platform/runtime';
import { newDatabaseUrl, scratchFolder } from './databases';

export const SECRET_KEY = Buffer.alloc(32, 7).toString('base64');

const EVERYTHING = [
  '--role',
  modules.flatMap(({ roles }) => roles.map(({ name }) => name)).join(),
  ...['campus', 'department', 'workstation', 'agency', 'confidentiality'].flatMap((scope) => [
    `--${scope}`,
    '*',
  ]),
];

const NEED_STATEMENT = modules
  .flatMap(({ roles }) => roles)
  .flatMap(({ name, needsStatement }) => (needsStatement || name === 'ssn' ? [name] : []));

const SIGNING_IN = /^SELECT (`platform_(token|user)`|`famis_department`.`id` AS `id`, \S+ AS `code` FROM)/;

class Captured extends Writable {
  text = '';

  constructor(readonly isTTY = false) {
    super();
  }

  _write(chunk, _, done) {
    this.text += chunk;
    done();
  }
}

/** The command line, run in this process. */
export async function runCli(args, env = {}, { now = undefined, isTTY = false } = {}) {
  const [stdout, stderr] = [new Captured(), new Captured(isTTY)];
  const code = await main(args, { env, stdout, stderr, now });
  return { code, stdout: stdout.text, stderr: stderr.text };
}

export function fileWith(content, name = 'rows.csv') {
  const path = join(scratchFolder(), name);
  writeFileSync(path, typeof content === 'string' ? content.trim().replace(/^ +/gm, '') + '\n' : content);
  return path;
}

/** A user's view of the graph, over HTTP. */
export class Client {
  constructor(
    readonly url,
    readonly token,
  ) {}

  async post(query, variables = {}, headers = {}) {
    const response = await fetch(this.url, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...headers,
      },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, ...(await response.json()) };
  }

  /** The data of an answer that must have no errors. */
  async ask(query, variables = {}, headers = {}) {
    const { data, errors } = await this.post(query, variables, headers);
    expect(errors).toBeUndefined();
    return data;
  }

  /** Signs the statement of responsibility, and gives the codes of what was refused. */
  async sign(confirmation) {
    const query =
      'mutation ($confirmation: String!) { signed: responsibilityStatementSign(confirmation: $confirmation) { userErrors { code } } }';
    return (await this.ask(query, { confirmation })).signed.userErrors.map(({ code }) => code);
  }

  /** The payload of a mutation that takes one input. */
  async change(name, type, input, selection = '', headers = {}) {
    const query = `mutation ($input: ${type}!) {
      ${name}(input: $input) { userErrors { code field } warnings { code } ${selection} }
    }`;
    return (await this.ask(query, { input }, headers))[name];
  }
}

/** A new database with a server on it. `time` is what its clock shows; `root` may do everything. */
export class Brazos {
  time = new Date('2026-10-15T15:00:00Z');
  logged = [];
  env;
  runtime;
  server;
  root;

  constructor(dialect, env = {}) {
    this.env = {
      BRAZOS_DATABASE: newDatabaseUrl(dialect),
      BRAZOS_SECRET_KEY: SECRET_KEY,
      BRAZOS_PORT: '0',
      ...env,
    };
  }

  async open() {
    const log = createLog('trace', { write: (line) => this.logged.push(JSON.parse(line)) });
    this.runtime = await Runtime.open(readConfig(this.env), modules, log, () => this.time);
    return this;
  }

  async start() {
    await this.open();
    this.server = await startServer(this.runtime);
    this.root = await this.userNamed('root', ...EVERYTHING);
    return this;
  }

  async stop() {
    await this.server?.stop();
    await this.runtime?.close();
  }

  cli(...args) {
    return runCli(args, this.env, { now: () => this.time });
  }

  async succeed(...args) {
    const { code, stdout, stderr } = await this.cli(...args);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    return stdout;
  }

  /** Imports rows that must be good, and gives the outcome. */
  async load(kind, content, ...flags) {
    const outcome = await this.tryLoad(kind, content, ...flags);
    expect(outcome).toMatchObject({ errors: [], ok: true, code: 0 });
    return outcome;
  }

  async tryLoad(kind, content, ...flags) {
    const { code, stdout } = await this.cli('import', kind, fileWith(content), '--json', ...flags);
    return { code, ...JSON.parse(stdout) };
  }

  /** The line and column of each fault in a file that must be refused. */
  async faults(kind, content, ...flags) {
    const { code, errors } = await this.tryLoad(kind, content, ...flags);
    expect(code).toBe(1);
    return errors.map(({ line, column }) => `${line} ${column}`);
  }

  async userNamed(login, ...flags) {
    await this.succeed('user', 'add', login, ...flags);
    const client = await this.signIn(login);
    if (flags.some((flag) => flag.split(',').some((role) => NEED_STATEMENT.includes(role))))
      await client.sign(login);
    return client;
  }

  /** A user who exists, and has signed nothing by this. */
  async signIn(login) {
    return this.clientWith((await this.succeed('token', login, '--days', '3000')).trim());
  }

  user(...flags) {
    return this.userNamed(`user-${randomBytes(4).toString('hex')}`, ...flags);
  }

  clientWith(token) {
    return new Client(this.server.url, token);
  }

  /** Behind the product's back, to see what is stored or to damage it. */
  sql(statement) {
    return this.runtime.database.transaction(false, (connection) => connection.rows(new Sql(statement)));
  }

  /** How many statements a request reads with, beside those that sign it in. */
  async statementsOf(request) {
    const start = this.logged.length;
    await request();
    return this.logged
      .slice(start)
      .filter(
        ({ msg, statement }) =>
          msg === 'sql' && statement.startsWith('SELECT') && !SIGNING_IN.test(statement),
      ).length;
  }
}

/** One Brazos for the tests of a `describe`. */
export function brazosFor(dialect, env = {}) {
  const brazos = new Brazos(dialect, env);
  beforeAll(() => brazos.start());
  afterAll(() => brazos.stop());
  return brazos;
}

export function rowsOf(header, count, row) {
  return [header, ...Array.from({ length: count }, (_, at) => row(at + 1))].join('\n');
}

/** All of an answer but what is left of the budget, which each request lowers. */
export function withoutBudget({ extensions, ...answer }) {
  return { ...answer, extensions: { ...extensions, budget: undefined } };
}

export function codesOf({ errors }) {
  return errors?.map(({ extensions }) => extensions.code);
}
