// The built page in real Chromium, opened from its file, with the command beside it as the judge.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = join(ROOT, "target/web/replitour.html");
const COMMAND = process.env.REPLITOUR ?? join(ROOT, "target/debug/replitour");

export const example = (name) => join(ROOT, "examples", name);

export function launch() {
  const name = process.env.REPLITOUR_CHROMIUM ?? "chromium";
  const executablePath = [name, ...process.env.PATH.split(delimiter).map((folder) => join(folder, name))].find(existsSync);
  assert.ok(executablePath, "Chromium is required: put it on the PATH, or name it in REPLITOUR_CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}

export function command(...words) {
  return execFileSync(COMMAND, words, { encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" });
}

export const commandJson = (...words) => JSON.parse(command(...words, "--json"));

/** Rows of x and y, the same each time. */
export function scattered(count) {
  let state = 7;
  const next = () => (state = state * 16807 % 2147483647) % 1e6;
  return `x,y\n${Array.from({ length: count }, () => `${next()},${next()}\n`).join("")}`;
}

export class Visit {
  /**
   * @param {import("playwright-core").BrowserContext} context
   * @param {import("playwright-core").Page} page
   */
  constructor(context, page) {
    this.context = context;
    this.page = page;
    this.noise = [];
    this.folder = mkdtempSync(join(tmpdir(), "replitour-"));
  }

  static async open(browser, options = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 900 }, offline: true, ...options });
    const visit = new Visit(context, await context.newPage());
    context.setDefaultTimeout(60_000);
    context.on("request", (request) => /^(blob|data):/.test(request.url()) || request.isNavigationRequest() && request.url().startsWith("file:") || visit.noise.push(request.url()));
    context.on("console", (message) => visit.noise.push(message.text()));
    context.on("weberror", (error) => visit.noise.push(String(error.error())));
    await visit.page.goto(pathToFileURL(PAGE).href);
    return visit;
  }

  /** Fails if there was any request, console message or error. */
  async close() {
    await this.context.close();
    rmSync(this.folder, { recursive: true });
    assert.deepEqual(this.noise, []);
  }

  write(name, content) {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  /** Drags files in from outside the browser. */
  async drop(...files) {
    const session = await this.context.newCDPSession(this.page), data = { items: [], files, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) await session.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
    if (files.length === 1) await this.page.locator("#title", { hasText: basename(files[0]) }).waitFor();
  }

  async paste(text) {
    await this.context.grantPermissions(["clipboard-read", "clipboard-write"]);
    await this.page.evaluate((rows) => navigator.clipboard.writeText(rows), text);
    await this.page.keyboard.press("ControlOrMeta+V");
    await this.page.locator("#title", { hasText: "Pasted rows" }).waitFor();
  }

  control(label) {
    return this.page.locator("label", { has: this.page.getByText(label, { exact: true }) }).locator("input, select");
  }

  async type(label, text) {
    await this.control(label).fill(text);
    await this.control(label).press("Enter");
  }

  /** Gives a column a role, and waits until the table is read again. */
  async assign(column, role) {
    const menu = await this.page.getByLabel(`What ${column} holds`).elementHandle();
    await menu.selectOption({ label: role });
    await this.page.waitForFunction((old) => !old.isConnected, menu);
  }

  /** Waits for the search to end, and gives the summary. */
  async solved() {
    await this.page.locator("#result:not(.busy):visible, #refusal p").first().waitFor();
    assert.equal(await this.text("#refusal"), "");
    return this.text("#summary");
  }

  async refused() {
    await this.page.locator("#refusal p").waitFor();
    return this.text("#refusal");
  }

  text(selector) {
    return this.page.locator(selector).innerText();
  }

  names() {
    return this.page.locator("td.place").evaluateAll((cells) => cells.map((cell) => cell.firstChild.data));
  }

  async download(label) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.getByRole("button", { name: label, exact: true }).click()]);
    return this.write(download.suggestedFilename(), readFileSync(await download.path()));
  }
}

/** Gives a `test` whose body gets a fresh visit of the page. */
export function visiting({ test, before, after }) {
  let browser;
  before(async () => { browser = await launch(); });
  after(() => browser.close());
  return (name, body, options) => test(name, async () => {
    const visit = await Visit.open(browser, options);
    try {
      await body(visit);
    } finally {
      await visit.close();
    }
  });
}
