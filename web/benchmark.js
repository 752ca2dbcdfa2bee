// @ts-check
// Times the page beside the command on one thread, and measures how long a large search holds the page up.
//
//   REPLITOUR=target/release/replitour node web/benchmark.js pr1002.tsp

import { resolve } from "node:path";

import { Visit, commandJson, launch, scattered } from "./tests/harness.js";

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9];
/** A browser that has just started keeps the cores busy for a while. */
const STARTING_MS = 3000;
const WATCHED_SECONDS = 30;

/** @param {number[]} values */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * Each run has a fresh browser, so that none profits from code that was compiled for another.
 * @template T
 * @param {(visit: Visit) => Promise<T>} measure
 */
async function inBrowser(measure) {
  const browser = await launch(), visit = await Visit.open(browser);
  try {
    await visit.page.waitForTimeout(STARTING_MS);
    return await measure(visit);
  } finally {
    await visit.close();
    await browser.close();
  }
}

/** Runs in the page, whose own clock is free of the driver's polling: the time from a drop to the last picture. */
function startClock() {
  const result = /** @type {HTMLElement} */ (document.getElementById("result"));
  /** @type {Promise<number>} */
  const seconds = new Promise((done) => addEventListener("drop", ({ timeStamp }) => {
    const check = () => result.matches(":not(.busy, [hidden])") && requestAnimationFrame(() => done((performance.now() - timeStamp) / 1000));
    new MutationObserver(check).observe(result, { attributes: true });
  }));
  return { seconds };
}

/** @param {string} file */
async function beside(file) {
  const ratios = [];
  console.log("| Seed | The command | The page | Ratio | The same tour |\n| ---: | ---: | ---: | ---: | --- |");
  for (const seed of SEEDS) {
    const native = commandJson("solve", file, "--threads", "1", "--seed", String(seed));
    const [seconds, tour] = await inBrowser(async (visit) => {
      // Opening a file resets the controls, so the seed is made the default.
      await visit.page.locator("[name=seed]").evaluate((input, value) => input.setAttribute("value", value), String(seed));
      const clock = await visit.page.evaluateHandle(startClock);
      await visit.drop(file);
      return [await clock.evaluate((started) => started.seconds), commandJson("check", file, await visit.download("CSV")).tour];
    });
    ratios.push(seconds / native.seconds);
    const isSame = String(tour) === String(native.tour);
    console.log(`| ${seed} | ${native.seconds.toFixed(2)} s | ${seconds.toFixed(2)} s | ${(seconds / native.seconds).toFixed(2)} | ${isSame ? "Yes" : "No"} |`);
  }
  console.log(`\nFrom the drop to the last picture, the page takes ${median(ratios).toFixed(2)} times as long, as a median.\n`);
}

/** @param {Visit} visit */
async function responsiveness(visit) {
  const watch = await visit.page.evaluateHandle(() => {
    const ticks = [performance.now()];
    setInterval(() => ticks.push(performance.now()), 10);
    return ticks;
  });
  const began = performance.now();
  await visit.drop(visit.write("many.csv", scattered(100_000)));
  await visit.page.getByText("Looking for a better route").waitFor();
  const first = (performance.now() - began) / 1000;
  await visit.page.waitForTimeout(1000 * WATCHED_SECONDS);
  const ticks = await watch.jsonValue(), gaps = ticks.slice(1).map((tick, at) => tick - ticks[at]), held = gaps.filter((gap) => gap > 50);
  const share = held.reduce((sum, gap) => sum + gap, 0) / (performance.now() - began);
  console.log(`100,000 points: a route after ${first.toFixed(1)} s. In the next ${WATCHED_SECONDS} s, the page was held up for at most`,
    `${Math.max(...gaps).toFixed(0)} ms at a time, and for over 50 ms in ${(100 * share).toFixed(0)}% of the time.`);
}

for (const file of process.argv.slice(2)) await beside(resolve(file));
await inBrowser(responsiveness);
