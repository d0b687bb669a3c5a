// What the app costs in Chromium: script for each action, from the browser's trace, and each process's CPU time and memory.
import type { Browser, Page } from '@playwright/test';
import { readFileSync } from 'node:fs';

export const NEXT_FRAME = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';
/** Milliseconds after an action in which the diagram and the overview catch up. */
const CATCHING_UP = 120;
/** What the trace calls script, and the browser's own work on a frame. */
const SCRIPT = ['EventDispatch', 'FireAnimationFrame', 'TimerFire', 'FunctionCall', 'RunMicrotasks'];
const RENDERING = ['UpdateLayoutTree', 'Layout', 'PrePaint', 'Paint', 'Layerize'];

interface TraceEvent {
  name: string;
  tid: number;
  ts: number;
  dur?: number;
  /** Microseconds of the thread's CPU time, which other programs disturb far less than the clock's. */
  tdur?: number;
  args?: { data?: { type?: string } };
}

/** In milliseconds of CPU time. */
export interface ActionCost {
  /** The event's handlers, with the redrawing that they cause, and the frame callbacks after it. */
  answer: number;
  /** All script until the next action, with what timers and the engine's replies do. */
  script: number;
  /** The longest that any of it ran without a break. */
  longest: number;
  rendering: number;
}

/** Does an action `times` times, letting the page settle after each. It must be one key or one turn of the wheel. */
export async function costsOf(
  browser: Browser,
  page: Page,
  times: number,
  act: (turn: number) => Promise<void>,
) {
  await page.evaluate(NEXT_FRAME);
  await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute'] });
  for (let turn = 0; turn < times; turn++) {
    await act(turn);
    await page.evaluate(`${NEXT_FRAME}.then(() => new Promise((done) => setTimeout(done, ${CATCHING_UP})))`);
  }
  const trace: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const isAction = ({ name, args }: TraceEvent) =>
    name === 'EventDispatch' && /^(wheel|keydown)$/.test(args?.data?.type ?? '');
  const thread = trace.find(isAction)?.tid;
  const costs: ActionCost[] = [];
  let countedUntil = 0;
  for (const event of trace
    .filter(({ tid }) => tid === thread)
    .sort((a, b) => a.ts - b.ts || b.dur! - a.dur!)) {
    const { name, ts, dur = 0, tdur = 0 } = event;
    if (isAction(event)) costs.push({ answer: 0, script: 0, longest: 0, rendering: 0 });
    const cost = costs.at(-1);
    if (!cost || ts < countedUntil || ![...SCRIPT, ...RENDERING].includes(name)) continue;
    countedUntil = ts + dur;
    cost[SCRIPT.includes(name) ? 'script' : 'rendering'] += tdur / 1000;
    if (SCRIPT.includes(name)) cost.longest = Math.max(cost.longest, tdur / 1000);
    if (isAction(event) || name === 'FireAnimationFrame') cost.answer += tdur / 1000;
  }
  if (costs.length !== times) throw new Error(`the trace has ${costs.length} of ${times} events`);
  return costs;
}

/** Megabytes resident now and at the peak, summed over processes. Shared libraries count once for each. */
export function residentMemory(pids: number[]) {
  const statuses = pids.map((pid) => readFileSync(`/proc/${pid}/status`, 'utf8'));
  return ['VmRSS', 'VmHWM'].map((field) =>
    statuses.reduce(
      (sum, status) => sum + Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) / 1024,
      0,
    ),
  );
}

/** Seconds of CPU used so far, summed over processes. */
export function cpuSeconds(pids: number[]) {
  const ticks = pids.flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13),
  );
  return ticks.reduce((sum, count) => sum + Number(count), 0) / 100;
}

/** The app's processes: the page's is the largest of the browser's renderers. */
export async function processesOf(browser: Browser, host: number) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const pages = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const [page] = pages.sort((a, b) => residentMemory([b])[0] - residentMemory([a])[0]);
  const engine = readFileSync(`/proc/${host}/task/${host}/children`, 'utf8').trim().split(' ').map(Number);
  return Object.entries({
    'The page': [page],
    'Engine and host': [...engine, host],
    Together: [page, ...engine, host],
  });
}
