// The editor on 10,000 16S rows in 50,000 columns, in Chromium through `stemwise open`.
import { type Browser, type CDPSession, type Page, chromium } from '@playwright/test';
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { LAUNCH_OPTIONS } from '../../support/chromium.ts';
import { startHost } from '../../support/host.ts';
import { printTable, scratch } from '../harness.ts';
import { writeLargeAlignment } from '../large-alignment.ts';

const ROWS = 10_000;
const EVENTS = 40;
const WINDOW = { width: 1600, height: 1000 };

/** Times each event from its first listener to its last. The grid redraws between them, in a microtask. */
const STOPWATCH = `
  window.handled = [];
  for (const type of ['wheel', 'keydown']) {
    let start;
    const isTimed = (event) => !['Alt', 'Control', 'Shift'].includes(event.key);
    addEventListener(type, () => (start = performance.now()), true);
    addEventListener(type, (event) => isTimed(event) && handled.push(performance.now() - start));
  }`;
const NEXT_FRAME = 'new Promise((done) => requestAnimationFrame(() => setTimeout(done)))';

async function mainThreadMilliseconds(session: CDPSession) {
  const { metrics } = await session.send('Performance.getMetrics');
  return 1000 * metrics.find(({ name }) => name === 'TaskDuration')!.value;
}

async function timeEvents(page: Page, session: CDPSession, act: (index: number) => Promise<void>) {
  await page.evaluate(`${NEXT_FRAME}.then(() => (handled.length = 0))`);
  const before = await mainThreadMilliseconds(session);
  for (let index = 0; index < EVENTS; index++) {
    await act(index);
    await page.evaluate(NEXT_FRAME);
  }
  const total = (await mainThreadMilliseconds(session)) - before;
  const times = (await page.evaluate<number[]>('handled')).sort((a, b) => a - b);
  if (times.length < EVENTS) throw new Error(`only ${times.length} of ${EVENTS} events reached the page`);
  const quantile = (share: number) => times[Math.floor(share * times.length)];
  return [quantile(0.5), quantile(0.9), total / EVENTS].map((milliseconds) => milliseconds.toFixed(1));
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

async function memoryRows(browser: Browser, host: number) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send('SystemInfo.getProcessInfo');
  const pages = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  const [page] = pages.sort((a, b) => residentMemory([b])[0] - residentMemory([a])[0]);
  const engine = readFileSync(`/proc/${host}/task/${host}/children`, 'utf8').trim().split(' ').map(Number);
  const parts = {
    'The page': [page],
    'Engine and host': [...engine, host],
    Together: [page, ...engine, host],
  };
  return Object.entries(parts).map(([name, pids]) => [name, ...residentMemory(pids).map(Math.round)]);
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

    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    await page.evaluate(STOPWATCH);
    const rows: string[][] = [];
    const time = async (name: string, act: (index: number) => Promise<void>) =>
      rows.push([name, ...(await timeEvents(page, session, act))]);
    const pressing =
      (...keys: string[]) =>
      (index: number) =>
        page.keyboard.press(keys[index % keys.length]);

    await page.getByTestId('cells').click();
    await time('Scroll down', () => page.mouse.wheel(0, 100));
    await time('Scroll across', () => page.mouse.wheel(100, 0));
    await page.getByTestId('cells').click();
    await time('Key: move along a row', pressing('ArrowRight'));
    await time('Key: move to the next row', pressing('ArrowDown'));
    await time('Key: insert or delete a gap', pressing('Space', 'Backspace'));
    if (!(await page.title()).startsWith('•')) throw new Error('the keys did not edit the alignment');
    await page.keyboard.press('Alt+Digit7');
    await time('The same, coloured by conservation', pressing('Space', 'Backspace'));
    await page.keyboard.press('Alt+Digit1');
    await page.keyboard.press('Control+Shift+Digit0');
    await time('Scroll down at a pixel a base', () => page.mouse.wheel(0, 100));

    const megabytes = Math.round(statSync(`${folder}/large.sto`).size / 2 ** 20);
    console.log(
      `\n${ROWS} rows in 50,000 columns, ${megabytes} MB of Stockholm, opened in ${opened.toFixed(1)} s`,
    );
    printTable(
      'Editor: milliseconds an event',
      ['Action', 'Script, median', 'Script, 90th percentile', 'Main thread CPU with layout and paint, mean'],
      rows,
    );
    printTable(
      'Editor: resident memory afterwards',
      ['Process', 'MB', 'MB at its peak'],
      await memoryRows(browser, host.pid),
    );
  } finally {
    await browser.close();
    await host.stop();
  }
}
