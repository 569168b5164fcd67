import { isDeepStrictEqual } from 'node:util';
import { LRUCache } from 'lru-cache';
import { Database } from '../database/database';
import { PublicError } from '../errors';
import type { Runtime } from '../runtime';
import type { IdentityProvider } from './oidc';
import { hashOf } from './token.service';
import { login as loginType, Token, User } from './user.entity';
import { scopeKinds, viewerOf } from './user.service';
import type { Viewer } from './viewer';

/** How long another process's revocation, or change of a role, may go unnoticed. */
const KEPT_MILLISECONDS = 500;
const MOST_KEPT = 5000;

export interface SignedIn {
  readonly viewer: Viewer;
  /** The viewer for a query. A mutation's scope must also take in the records that it makes. */
  readonly inquirer: Viewer;
  /** Whether the token runs nothing but saved operations. */
  readonly savedOnly: boolean;
  /** Of a token of our own. */
  readonly expiresAt?: Date;
}

interface Kept {
  readonly signedIn: Promise<SignedIn>;
  readonly at: number;
  readonly commits: number;
  answer?: SignedIn;
}

/** Says whose a token is. Asking the database costs as much as a lookup, so an answer is kept for a moment. */
export class SignIns {
  private readonly kept = new LRUCache<string, Kept>({ max: MOST_KEPT });

  constructor(
    private readonly runtime: Runtime,
    private readonly provider: IdentityProvider | null,
  ) {}

  async of(secret: string): Promise<SignedIn> {
    const now = this.runtime.clock.now();
    const signedIn = await this.recent(secret, now.getTime());
    if (signedIn.expiresAt && signedIn.expiresAt <= now) throw refused('This token has expired.');
    return signedIn;
  }

  private recent(secret: string, now: number): Promise<SignedIn> {
    const { commits } = Database;
    const kept = this.kept.get(secret);
    if (kept?.commits === commits && Math.abs(now - kept.at) < KEPT_MILLISECONDS) return kept.signedIn;
    const fresh: Kept = { signedIn: this.read(secret, kept?.answer), commits, at: now };
    this.kept.set(secret, fresh);
    fresh.signedIn.then(
      (answer) => (fresh.answer = answer),
      () => this.kept.delete(secret),
    );
    return fresh.signedIn;
  }

  /** An answer that has not changed stays the same object, and so keeps the SQL that was written for its viewer. */
  private async read(secret: string, before: SignedIn | undefined): Promise<SignedIn> {
    const { runtime } = this;
    const holder = await this.holderOf(secret);
    const signedIn = {
      ...holder,
      inquirer: await holder.viewer.withIds(runtime.records, scopeKinds(runtime)),
    };
    return before && isDeepStrictEqual(before, signedIn) ? before : signedIn;
  }

  private async holderOf(secret: string): Promise<Omit<SignedIn, 'inquirer'>> {
    const { runtime, provider } = this;
    // Our own tokens have no dots, and a JWT has two.
    if (provider && secret.includes('.'))
      return { viewer: await viewerNamed(runtime, await provider.loginIn(secret)), savedOnly: false };
    const token = await runtime.records.find(Token, { hash: hashOf(secret) });
    const user = token && (await runtime.records.find(User, { id: token.userId }));
    if (!token || !user) throw refused('This token is not known.');
    if (token.revokedAt) throw refused('This token was revoked.');
    if (user.disabled) throw refused("This token's user is disabled.");
    return { viewer: viewerOf(runtime, user), savedOnly: token.savedOnly, expiresAt: token.expiresAt };
  }
}

export async function viewerNamed(runtime: Runtime, name: string): Promise<Viewer> {
  // Checked first, since other letters than a login's may turn into them in upper case.
  const user = loginType.accepts(name) ? await runtime.records.find(User, { loginKey: name }) : null;
  if (!user || user.disabled) throw refused(`There is no user ${name.slice(0, 80)}, or they are disabled.`);
  return viewerOf(runtime, user);
}

function refused(message: string): PublicError {
  return new PublicError('UNAUTHENTICATED', message);
}
