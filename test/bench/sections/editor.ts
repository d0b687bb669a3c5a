// The editor on 10,000 16S rows in 50,000 columns, in Chromium through `stemwise open`.
import { type Browser, type Page, chromium } from '@playwright/test';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { LAUNCH_OPTIONS } from '../../support/chromium.ts';
import { startHost } from '../../support/host.ts';
import { printTable, scratch } from '../harness.ts';
import { writeLargeAlignment } from '../large-alignment.ts';

const ROWS = 10_000;
const EVENTS = 30;
const WINDOW = { width: 1440, height: 900 };

const NEXT_FRAME = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';
/** What the browser's trace calls its own work on a frame. */
const RENDERING = ['UpdateLayoutTree', 'Layout', 'PrePaint', 'Paint', 'Layerize'];

interface TraceEvent {
  name: string;
  ts: number;
  /** Microseconds of the thread's CPU time, which other programs disturb far less than the clock's. */
  tdur?: number;
  args?: { data?: { type?: string } };
}

/** An action's script is its event's handlers, with the redrawing that they cause, and the frame callbacks after it. */
async function timeEvents(browser: Browser, page: Page, act: () => Promise<void>) {
  await page.evaluate(NEXT_FRAME);
  await browser.startTracing(page, { categories: ['devtools.timeline'] });
  for (let index = 0; index < EVENTS; index++) {
    await act();
    await page.evaluate(NEXT_FRAME);
  }
  const trace: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const script: number[] = [];
  let rendering = 0;
  for (const { name, tdur = 0, args } of trace.sort((a, b) => a.ts - b.ts)) {
    if (name === 'EventDispatch' && /^(wheel|keydown)$/.test(args?.data?.type ?? '')) script.push(tdur);
    else if (name === 'FireAnimationFrame' && script.length > 0) script[script.length - 1] += tdur;
    else if (RENDERING.includes(name)) rendering += tdur;
  }
  if (script.length !== EVENTS) throw new Error(`the trace has ${script.length} of ${EVENTS} events`);
  script.sort((a, b) => a - b);
  const figures = [script[EVENTS / 2], script[0.9 * EVENTS], script[EVENTS - 1], rendering / EVENTS];
  return figures.map((microseconds) => (microseconds / 1000).toFixed(1));
}

/** Megabytes resident now and at the peak, summed over processes. Shared libraries count once for each. */
function residentMemory(pids: number[]) {
  const statuses = pids.map((pid) => readFileSync(`/proc/${pid}/status`, 'utf8'));
  return ['VmRSS', 'VmHWM'].map((field) =>
    statuses.reduce(
      (sum, status) => sum + Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]) / 1024,
      0,
    ),
  );
}

/** Seconds of CPU used so far, summed over processes. */
function cpuSeconds(pids: number[]) {
  const ticks = pids.flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13),
  );
  return ticks.reduce((sum, count) => sum + Number(count), 0) / 100;
}

/** The app's processes: the page's is the largest of the browser's renderers. */
async function processesOf(browser: Browser, host: number) {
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

export async function run() {
  const folder = scratch('editor');
  mkdirSync(folder);
  await writeLargeAlignment(`${folder}/large.sto`, ROWS);
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  const page = await browser.newPage({ viewport: WINDOW });
  const start = performance.now();
  const host = await startHost(folder, scratch('editor-home'), ['large.sto']);
  try {
    await page.goto(host.address);
    await page.getByTestId('cells').locator('canvas').waitFor({ timeout: 180_000 });
    await page.getByTestId('name').first().waitFor();
    await page.evaluate(NEXT_FRAME);
    const opened = (performance.now() - start) / 1000;
    const processes = await processesOf(browser, host.pid);
    const opening = processes.map(([, pids]) => cpuSeconds(pids).toFixed(1));

    const rows: string[][] = [];
    const time = async (name: string, act: () => Promise<void>) =>
      rows.push([name, ...(await timeEvents(browser, page, act))]);
    const pressing = (key: string) => () => page.keyboard.press(key);

    await page.getByTestId('cells').click();
    await time('Scroll down', () => page.mouse.wheel(0, 100));
    await time('Scroll across', () => page.mouse.wheel(100, 0));
    await page.getByTestId('cells').click();
    await time('Key: move along a row', pressing('ArrowRight'));
    await time('Key: move to the next row', pressing('ArrowDown'));
    await time('Key: insert a gap', pressing('Space'));
    if (!(await page.title()).startsWith('•')) throw new Error('the keys did not edit the alignment');
    await page.keyboard.press('Alt+Digit7');
    await time('The same, coloured by conservation', pressing('Space'));
    await page.keyboard.press('Alt+Digit1');
    await page.keyboard.press('Control+Shift+Digit0');
    await time('Scroll down at a pixel a base', () => page.mouse.wheel(0, 100));

    const megabytes = Math.round(statSync(`${folder}/large.sto`).size / 2 ** 20);
    console.log(
      `\n${ROWS} rows in 50,000 columns, ${megabytes} MB of Stockholm, opened in ${opened.toFixed(1)} s`,
    );
    printTable(
      'Editor: milliseconds of the page’s CPU time an event',
      ['Action', 'Script, median', '90th percentile', 'Worst', 'Layout and paint, mean'],
      rows,
    );
    printTable(
      'Editor: CPU time to open, and resident memory after the actions',
      ['Process', 'CPU seconds', 'MB', 'MB at its peak'],
      processes.map(([name, pids], at) => [name, opening[at], ...residentMemory(pids).map(Math.round)]),
    );
  } finally {
    await browser.close();
    await host.stop();
  }
}
