// The route sheet, in the report and on the page: its order, its signs, and what is printed.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as runner from "node:test";
import { pathToFileURL } from "node:url";

import { command, example, scattered, visiting } from "./harness.js";

const test = visiting(runner);
const PHONE = { viewport: { width: 360, height: 740 }, userAgent: "Mozilla/5.0 (Linux; Android 14)" };

function customers(visit) {
  const rows = scattered(200).trim().split("\n").slice(1).map((row) => row.split(","));
  const line = ([x, y], at) => `Customer${at + 100},${52 + x / 5e6},${4 + y / 3e6},Gate${at + 100}\n`;
  return visit.write("customers.csv", `name,lat,lon,note\n${rows.map(line).join("")}`);
}

async function report(visit, ...words) {
  command("solve", ...words, "-o", join(visit.folder, "report.html"));
  await visit.page.goto(pathToFileURL(join(visit.folder, "report.html")).href);
}

async function assertAllArePrinted(visit) {
  const text = execFileSync("pdftotext", [visit.write("sheet.pdf", await visit.page.pdf()), "-"], { encoding: "utf8" });
  for (const pattern of [/Customer\d+/g, /Gate\d+/g]) assert.equal(new Set(text.match(pattern)).size, 200);
  assert.equal((await visit.names()).length, 100);
}

test("the report prints every stop with its own columns", async (visit) => {
  await report(visit, customers(visit));
  await assertAllArePrinted(visit);
});

test("so does the page, even while a stop is sought", async (visit) => {
  await visit.drop(customers(visit));
  await visit.solved();
  await visit.page.getByLabel("Find a stop").fill("gate2");
  await assertAllArePrinted(visit);
});

test("on a phone the stops come before the charts, fit the width, and open a navigation app", async (visit) => {
  await report(visit, customers(visit));
  const top = async (selector) => (await visit.page.locator(selector).boundingBox()).y;
  assert.ok(await top("#map") < await top("#stops") && await top("#stops") < await top("#progress"));
  await report(visit, example("appointments.csv"), "--windows", "--speed", "30km/h");
  assert.equal(await visit.page.getByLabel("Navigate to Bakery").getAttribute("href"), "geo:52.235,5.262?q=52.235,5.262");
  assert.match(await visit.text("#rows"), /Bakery\s+opens 8:00\s*closes 9:00/);
  for (const selector of ["html", "#list"]) assert.ok(await visit.page.locator(selector).evaluate((box) => box.scrollWidth <= box.clientWidth));
}, PHONE);

test("the map numbers its stops, has a true scale, and no leg runs through a name", async (visit) => {
  await report(visit, example("capitals.csv"));
  const { texts, legs, zoom, points, metres } = await visit.page.evaluate(`{
    const texts = [], pen = route.map.still.getContext("2d"), { fillText } = pen;
    pen.fillText = (text, x, y) => { texts.push({ text, x, y, width: pen.measureText(text).width }); fillText.call(pen, text, x, y); };
    route.map.paint();
    ({ texts, legs: route.map.segments, zoom: data.map.scale, points: data.map.points, metres: data.legs[0] });
  }`);
  const written = texts.map(({ text }) => text), names = texts.filter(({ text }) => /^[A-Z]/.test(text));
  assert.ok(Array.from({ length: 14 }, (_, stop) => String(stop + 1)).every((number) => written.includes(number)) && names.length === 14);
  assert.ok(written.some((text) => /^[125]00 km$/.test(text)));
  assert.ok(Math.abs(Math.hypot(points[2] - points[0], points[3] - points[1]) * zoom / metres - 1) < 0.02);
  for (const { text, x, y, width } of names) {
    for (const [, x1, y1, x2, y2] of legs) {
      const along = Array.from({ length: 1001 }, (_, step) => [x1 + (x2 - x1) * step / 1000, y1 + (y2 - y1) * step / 1000]);
      assert.ok(!along.some(([u, v]) => u > x && u < x + width && v > y - 9 && v < y + 1), text);
    }
  }
  assert.equal(await visit.page.locator("aside section:visible, #study:visible").count(), 0);
});
