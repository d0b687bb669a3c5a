// The editor on two large alignments, in Chromium through `stemwise open`.
import { type Browser, type Page, chromium } from '@playwright/test';
import { mkdirSync, rmSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { grouped } from '../../../core/model/wording.ts';
import { LAUNCH_OPTIONS } from '../../support/chromium.ts';
import { startHost } from '../../support/host.ts';
import {
  type ActionCost,
  NEXT_FRAME,
  costsOf,
  cpuSeconds,
  processesOf,
  residentMemory,
} from '../browser-costs.ts';
import { scaled, writeGrownReference } from '../grown-data.ts';
import { printTable, scratch } from '../harness.ts';
import { writeLargeAlignment } from '../large-alignment.ts';

const DOCUMENTS = [
  { rows: scaled(10_000), columns: '50,000 columns', write: writeLargeAlignment, withReview: true },
  { rows: scaled(100_000), columns: "ssu's width", write: writeGrownReference, withReview: false },
];
const EVENTS = 60;
const WINDOW = { width: 1440, height: 900 };
const PATIENCE = 600_000;

/** Waits until the processes have next to nothing to do. */
async function untilIdle(pids: number[]) {
  for (let before = -1; cpuSeconds(pids) - before > 0.05; await setTimeout(1000)) before = cpuSeconds(pids);
}

function percentile(costs: ActionCost[], part: keyof ActionCost, share: number) {
  const sorted = costs.map((cost) => cost[part]).sort((a, b) => a - b);
  return sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
}

async function timeActions(browser: Browser, page: Page, pids: number[], withReview: boolean) {
  const rows: string[][] = [];
  async function time(name: string, act: (turn: number) => Promise<void>) {
    await untilIdle(pids);
    const costs = await costsOf(browser, page, EVENTS, act);
    const slowest = (['script', 'longest', 'answer', 'rendering'] as const).map((part) =>
      percentile(costs, part, 0.95),
    );
    rows.push([name, percentile(costs, 'script', 0.5), ...slowest]);
  }
  const pressing = (key: string) => () => page.keyboard.press(key);
  const diagram = page.getByRole('img', { name: /^Secondary structure of/ });

  await page.getByTestId('cells').click();
  await time('Scroll down', () => page.mouse.wheel(0, 100));
  await time('Scroll across', (turn) => page.mouse.wheel(turn < EVENTS / 2 ? 100 : -100, 0));
  await page.getByTestId('cells').click();
  const drawn = await diagram.getAttribute('aria-label');
  await time('Switch rows, with the diagram', pressing('ArrowDown'));
  if ((await diagram.getAttribute('aria-label')) === drawn) throw new Error('the diagram did not follow');
  // The first edit has the whole document copied to the recovery journal, a few milliseconds at a time.
  await page.keyboard.press('Space');
  if (!(await page.title()).startsWith('•')) throw new Error('the key did not edit the alignment');
  await time('Gap key, with the diagram', pressing('Space'));
  await page.keyboard.press('Alt+Digit7');
  await time('The same, coloured by conservation', pressing('Space'));
  await page.keyboard.press('Alt+Digit1');
  if (withReview) {
    const start = page.getByRole('button', { name: 'Examine the rows' });
    // A scaled-down document is examined unasked.
    if (await start.isVisible()) await start.click();
    await page.getByTestId('cells').click();
    await time('Gap key, with a full review queue', pressing('Space'));
  }
  await page.keyboard.press('Control+Shift+Digit0');
  await time('Scroll down at a pixel a base', () => page.mouse.wheel(0, 100));
  return rows;
}

async function measureEditor(folder: string, title: string, withReview: boolean) {
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  const page = await browser.newPage({ viewport: WINDOW });
  page.setDefaultTimeout(PATIENCE);
  const start = performance.now();
  const host = await startHost(folder, `${folder}/home`, ['large.sto']);
  try {
    await page.goto(host.address);
    await page.getByTestId('cells').locator('canvas').waitFor();
    await page.getByTestId('name').first().waitFor();
    await page.evaluate(NEXT_FRAME);
    const opened = (performance.now() - start) / 1000;
    const processes = await processesOf(browser, host.pid);
    const opening = processes.map(([, pids]) => cpuSeconds(pids).toFixed(1));
    const rows = await timeActions(browser, page, processes.at(-1)![1], withReview);

    console.log(`\n${title}, opened in ${opened.toFixed(1)} s, start-up included`);
    printTable(
      'Editor: milliseconds of the page’s CPU time an action, at the 95th percentile but for the median',
      [
        'Action',
        'All script, median',
        'All script',
        'Longest stretch',
        'Until the frame',
        'Layout and paint',
      ],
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

export async function run() {
  for (const { rows, columns, write, withReview } of DOCUMENTS) {
    const folder = scratch('editor');
    mkdirSync(folder);
    await write(`${folder}/large.sto`, rows);
    const megabytes = Math.round(statSync(`${folder}/large.sto`).size / 2 ** 20);
    await measureEditor(
      folder,
      `${grouped(rows)} rows in ${columns}, ${megabytes} MB of Stockholm`,
      withReview,
    );
    rmSync(folder, { recursive: true });
  }
}
