import { InputError } from '../../core/model/input-error.ts';
import { capitalised, explainError } from './explain-error.ts';

export interface NoticeOptions {
  /** An error stays until it is dismissed. */
  readonly tone?: 'plain' | 'warning' | 'error';
  readonly detail?: string;
  readonly action?: { readonly title: string; run(): unknown };
}

export interface Notice extends NoticeOptions {
  readonly message: string;
}

/** Milliseconds on screen. */
const LIFETIME = { plain: 4000, warning: 12_000 };
const MOST_NOTICES = 4;
const MOST_WARNINGS_LISTED = 5;

let notices: readonly Notice[] = $state.raw([]);

export function shownNotices(): readonly Notice[] {
  return notices;
}

export function dismiss(notice: Notice): void {
  notices = notices.filter((other) => other !== notice);
}

export function notify(message: string, options: NoticeOptions = {}): void {
  const notice = { message, ...options };
  notices = [...notices.filter((other) => other.message !== message), notice].slice(-MOST_NOTICES);
  const { tone = 'plain' } = options;
  if (tone !== 'error')
    setTimeout(() => dismiss(notice), LIFETIME[options.action || options.detail ? 'warning' : tone]);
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
  notify(explained.message, { tone: passing ? 'warning' : 'error', detail: explained.detail });
}
