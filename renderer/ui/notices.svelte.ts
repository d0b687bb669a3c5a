import { InputError } from '../../core/model/input-error.ts';
import { capitalised, explainError } from './explain-error.ts';

export interface NoticeOptions {
  /** An error stays until it is dismissed. */
  readonly tone?: 'plain' | 'warning' | 'error';
  readonly detail?: string;
  readonly action?: { readonly title: string; run(): unknown };
  /** It answers one key or click, so the next notice replaces it. A plain notice without an action always does. */
  readonly passing?: boolean;
}

export interface Notice extends NoticeOptions {
  readonly message: string;
}

/** Milliseconds on screen, for a few words and for a notice that must be read or answered. */
const LIFETIME = { short: 5000, long: 15_000 };
const MOST_WAITING = 20;
const MOST_WARNINGS_LISTED = 5;

let notices: readonly Notice[] = $state.raw([]);

/** The last is on show. The others come back in turn, so that no warning is lost under a later notice. */
export function waitingNotices(): readonly Notice[] {
  return notices;
}

/** Milliseconds for which a notice is shown; nothing for one that stays. */
export function lifetimeOf({ tone = 'plain', action, detail }: Notice): number | undefined {
  if (tone === 'error') return undefined;
  return tone === 'warning' || action || detail ? LIFETIME.long : LIFETIME.short;
}

export function dismiss(notice: Notice): void {
  notices = notices.filter((other) => other !== notice);
}

function isPassing({ passing, tone = 'plain', action }: Notice): boolean {
  return passing ?? (tone === 'plain' && !action);
}

export function notify(message: string, options: NoticeOptions = {}): void {
  const notice = { message, ...options };
  const kept = notices.filter((other) => other.message !== message && !isPassing(other));
  notices = [...kept, notice].slice(-MOST_WAITING);
}

/** One notice for all the warnings of a job. */
export function notifyAll(warnings: readonly string[]): void {
  if (warnings.length === 0) return;
  const [first, ...rest] = warnings.slice(0, MOST_WARNINGS_LISTED).map(capitalised);
  if (warnings.length > MOST_WARNINGS_LISTED)
    rest.push(`And ${warnings.length - MOST_WARNINGS_LISTED} more.`);
  notify(first, { tone: 'warning', detail: rest.join('\n') });
}

export function showError(error: unknown): void {
  const explained = explainError(error);
  if (!explained) return;
  if (!(error instanceof InputError)) console.error(error);
  // A refused keystroke passes; trouble with a file must be seen.
  const passing = error instanceof InputError && error.place.file === undefined;
  notify(explained.message, { tone: passing ? 'warning' : 'error', detail: explained.detail, passing });
}
