#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { joinMainThread, runInThread, stopOnSignals } from './command-thread.ts';

const words = process.argv.slice(2);
/** These compute nothing themselves, so they are spared the start of a thread. */
const isLight =
  words.length === 0 ||
  /^(?:open|help|-.*)$/.test(words[0]) ||
  words.includes('--help') ||
  words.includes('-h');

if (isMainThread && !isLight) runInThread(new URL(import.meta.url), words);
else {
  if (isMainThread) stopOnSignals((code) => process.exit(code));
  else joinMainThread();
  // Not awaited: the bundle's other chunks may import from this one, and would wait for it in turn.
  void import('./program.ts');
}
