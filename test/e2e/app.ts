import { type Page, test as base, expect } from '@playwright/test';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Host, startHost } from '../support/host.ts';

/** The smallest window that the app is made for. Drawing in software costs less in it too. */
export const SMALL_WINDOW = { viewport: { width: 1024, height: 700 } };

/** The real app: `stemwise open` in a temporary folder, seen through Chromium. */
export class App {
  readonly root = mkdtempSync(join(tmpdir(), 'stemwise-e2e-'));
  readonly folder = join(this.root, 'project');
  readonly home = join(this.root, 'home');
  host: Host | undefined;
  page: Page;

  constructor(page: Page) {
    this.page = page;
    mkdirSync(this.folder);
  }

  path(name: string) {
    return join(this.folder, name);
  }

  read(name: string) {
    return readFileSync(this.path(name), 'utf8');
  }

  write(name: string, content: string | Uint8Array) {
    writeFileSync(this.path(name), content);
  }

  /** Starts the app anew: on an alignment, once it is shown, or else on the welcome screen. */
  async start(file?: string) {
    await this.host?.stop();
    this.host = await startHost(this.folder, this.home, file ? [file] : []);
    await this.page.goto(this.host.address);
    await expect(this.page.locator(file ? '[data-grid]' : 'main')).toBeVisible({ timeout: 60_000 });
  }

  /** Runs a command by its title, through the palette. */
  async run(title: string) {
    await this.page.keyboard.press('ControlOrMeta+k');
    await this.page.getByRole('combobox', { name: 'Command' }).fill(title);
    await expect(this.page.getByRole('option', { selected: true }).last()).toContainText(title);
    await this.page.keyboard.press('Enter');
  }

  /** Answers the dialog that asks for a file or a folder. */
  async chooseFile(name: string) {
    const field = this.page.getByRole('textbox', { name: /^(File|Folder) name$/ });
    await field.fill(name);
    await field.press('Enter');
    await expect(field).toBeHidden();
  }

  /** Saves the document under the name that it has, and waits until that is done. */
  async save() {
    await this.page.keyboard.press('ControlOrMeta+s');
    await expect(this.page).not.toHaveTitle(/^•/);
  }

  /** Takes a picture for the manual, when `STEMWISE_PICTURES` asks for new ones. */
  async picture(name: string) {
    if (!process.env.STEMWISE_PICTURES) return;
    await this.page.screenshot({ path: join(import.meta.dirname, '../../docs/images', `${name}.png`) });
  }
}

/** Any uncaught error, logged error or breach of the content security policy fails the test. */
export const test = base.extend<{ app: App }>({
  launchOptions: [
    // Electron turns this on, and the window learns by it that its engine has gone.
    ({ launchOptions }, use) =>
      use({
        ...launchOptions,
        args: [...(launchOptions.args ?? []), '--enable-blink-features=MessagePortCloseEvent'],
      }),
    { scope: 'worker' },
  ],
  // The endless progress bar would be redrawn sixty times a second.
  contextOptions: { reducedMotion: 'reduce' },
  app: async ({ page, context }, use) => {
    const faults: string[] = [];
    context.on('weberror', (event) => faults.push(event.error().stack ?? event.error().message));
    context.on('console', (message) => {
      if (message.type() === 'error' && !message.text().startsWith('WebSocket')) faults.push(message.text());
    });
    const app = new App(page);
    await use(app);
    await app.page.close();
    await app.host?.stop();
    rmSync(app.root, { recursive: true, force: true, maxRetries: 5 });
    expect(faults).toEqual([]);
  },
});

export { expect };
