// Each way in, and each way out.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import * as runner from "node:test";

import { PAGE, Visit, command, commandJson, example, launch, scattered, visiting } from "./harness.js";

const test = visiting(runner);

runner.test("the page is at most 4 MB", () => assert.ok(statSync(PAGE).size <= 4e6));

test("a dropped CSV gives downloads that the command accepts, from the chosen start", async (visit) => {
  const file = example("capitals.csv");
  await visit.drop(file);
  assert.match(await visit.solved(), /^Length 9,637.6 km, a loop of 14 stops.\s+Proved optimal/);
  assert.equal(await visit.text("#reading"), "Read 14 stops by latitude and longitude, named by name. Legs are as the crow flies.");
  await visit.type("Start at", "Rome");
  await visit.solved();
  const expected = commandJson("solve", file, "--start", "Rome");
  assert.deepEqual(await visit.names(), [...expected.labels, "Rome"]);
  for (const format of ["CSV", "Excel", "GPX", "KML"]) {
    const checked = commandJson("check", file, await visit.download(format));
    assert.deepEqual([checked.tour, checked.length], [expected.tour, expected.length], format);
  }
});

test("a dropped workbook is read, and its path ends where it is told to", async (visit) => {
  const file = join(visit.folder, "round.xlsx");
  command("solve", example("capitals.csv"), "-o", file);
  await visit.drop(file);
  await visit.solved();
  await visit.control("Finish").selectOption("At a chosen stop");
  await visit.type("End at", "Athens");
  assert.match(await visit.solved(), /a path of 14/);
  assert.deepEqual(await visit.names(), commandJson("solve", file, "--end", "Athens").labels);
  await visit.control("Finish").selectOption("At the start");
  assert.match(await visit.solved(), /a loop of 14/);
});

test("a dropped routing reply is solved, and takes a table of its stops", async (visit) => {
  const [reply, stops] = [example("day-times.json"), example("day.csv")];
  await visit.drop(reply);
  await visit.solved();
  assert.equal(commandJson("check", reply, await visit.download("CSV")).length, commandJson("solve", reply).length);
  await visit.page.getByText("More options").click();
  await visit.control("Table of stops").setInputFiles(stops);
  await visit.control("Keep to the times").check();
  assert.match(await visit.solved(), /It is on time/);
  assert.deepEqual((await visit.names()).slice(0, -1), commandJson("solve", reply, "--stops", stops, "--windows").labels);
});

test("pasted names with markup stay text", async (visit) => {
  const names = ["<img src=x onerror=alert(1)>", "</script><u>", "&amp; --format"];
  await visit.paste(`name\tlat\tlon\t<u>note</u>\n${names.map((name, at) => `${name}\t52.${at}\t4.${at * at}\t${name}\n`).join("")}`);
  await visit.solved();
  assert.deepEqual(new Set(await visit.names()), new Set(names));
  assert.ok((await visit.text("#rows")).includes(`<u>note</u> ${names[0]}`));
  assert.equal(await visit.page.getByRole("button", { name: "GPX" }).count(), 1);
  await visit.type("Start at", "<u>--end</u>");
  assert.equal(await visit.refused(), '“Start at”: none of the 3 stops has the name or number "<u>--end</u>".');
  assert.equal(await visit.page.locator("img, u").count(), 0);
});

test("rows in the box are read, and points on a plane get no files for maps", async (visit) => {
  await visit.page.getByLabel("Or paste rows").fill("x;y\n0;0\n3;4\n3;0\n0;4");
  await visit.page.getByRole("button", { name: "Find the route" }).click();
  assert.match(await visit.solved(), /^Length 14,/);
  assert.equal((await visit.text("#downloads")).replace(/\s+/g, " "), "Download Excel CSV");
});

test("each example is solved", async (visit) => {
  for (const [name, words] of [["Capitals of Europe", /9,637.6 km/], ["A day of appointments", /on time/], ["2,000 scattered points", /Converged/]]) {
    await visit.page.getByRole("button", { name }).click();
    assert.match(await visit.solved(), words);
    await visit.page.getByRole("button", { name: "Open other stops" }).click();
  }
});

test("each kind of problem gets the command's tour for the same seed", async (visit) => {
  const points = scattered(300).trim().split("\n").slice(1).map((row) => row.split(",").map(Number));
  const table = (name, header, row, count = 300) => visit.write(name, `${header}\n${points.slice(0, count).map(row).join("\n")}`);
  const costs = ([x, y]) => points.slice(0, 150).map(([u, v]) => Math.round(Math.hypot(x - u, y - v) * (x < u ? 1.3 : 1)));
  const cases = [
    [example("board200.tsp")],
    [table("earth.csv", "lat,lon", ([x, y]) => [50 + x / 1e6, 4 + y / 1e6])],
    [table("matrix.csv", "", costs, 150)],
    [table("strokes.csv", "x1,y1,x2,y2", ([x, y]) => [x, y, x + y % 9e4, y + x % 9e4], 100), "Strokes of a drawing", "--strokes"],
    [table("parcels.csv", "name,x,y,after", ([x, y], at) => [`s${at}`, x, y, at > 20 ? `s${at - 20}` : ""], 40), "Keep to the times", "--windows"],
    [example("streets.csv"), "Pass places again", "--revisit"],
  ];
  await visit.page.locator("#more").evaluate((fold) => { fold.open = true; });
  for (const [file, label, ...options] of cases) {
    await visit.drop(file);
    if (label) await visit.control(label).check();
    await visit.type("Seed", "5");
    await visit.solved();
    const expected = join(visit.folder, "expected.csv"), order = (path) => commandJson("check", file, path, ...options).tour;
    command("solve", file, ...options, "--seed", "5", "-o", expected);
    assert.deepEqual(order(await visit.download("CSV")), order(expected), file);
  }
});

test("a graph whose cities squared pass 32 bits is not taken for a matrix", async (visit) => {
  const cities = 1 << 16, ring = Array.from({ length: cities }, (_, city) => `n${city},n${(city + 1) % cities},2\n`);
  await visit.drop(visit.write("ring.csv", `from,to,cost\n${ring.join("")}`));
  assert.match(await visit.solved(), /^Length 131072, a loop of 65536 stops/);
});

test("what cannot be read is refused by its cause, and the page goes on", async (visit) => {
  for (const [name, content, cause] of [
    ["empty.csv", "", /The file is empty/],
    ["cut.json", readFileSync(example("day-times.json")).subarray(0, 60), /JSON/],
    ["bad.csv", "name,lat,lon\nA,52,4\nB,north,5\nC,53,6\n", /Line 3: "north" under "lat" is not a latitude/],
  ]) {
    await visit.drop(visit.write(name, content));
    assert.match(await visit.refused(), cause);
    assert.equal(await visit.page.locator("#result").isVisible(), false);
  }
  await visit.drop(example("capitals.csv"));
  await visit.solved();
  await visit.drop(example("day.csv"), example("day-times.json"));
  assert.match(await visit.refused(), /one file at a time.*“Table of stops”/);
});

runner.test("a request or a console message would be noticed", async () => {
  const browser = await launch(), visit = await Visit.open(browser);
  await visit.page.evaluate(() => fetch("absent.txt").catch(() => {}));
  await assert.rejects(visit.close(), /absent.txt/).finally(() => browser.close());
});
