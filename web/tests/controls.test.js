// Correcting a reading, and steering a search.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import * as runner from "node:test";

import { ROOT, commandJson, example, scattered, visiting } from "./harness.js";

const test = visiting(runner);
const roles = (visit) => visit.page.locator("#columns select").evaluateAll((menus) => menus.map((menu) => menu.value));

test("a long run is stopped, and its best route is downloaded", async (visit) => {
  const file = visit.write("many.csv", scattered(100_000));
  await visit.drop(file);
  await visit.page.getByText("Looking for a better route").waitFor();
  await visit.page.getByRole("button", { name: "Stop", exact: true }).click();
  const [, shown] = (await visit.solved()).match(/^Length ([\d.]+), a loop of 100000 stops.\s+Stopped after/);
  assert.ok(Math.abs(commandJson("check", file, await visit.download("CSV")).length / shown - 1) < 1e-9);
  await visit.page.getByRole("button", { name: "Search again" }).click();
  await visit.page.getByText("Looking for a better route").waitFor();
});

test("one choice swaps the coordinates, and another changes the names", async (visit) => {
  const file = visit.write("swapped.csv", "name,lat,lon,town\nA,4.9,52.3,Zandvoort\nB,5.2,52.1,Zeist\nC,4.4,51.9,Delft\n");
  await visit.drop(file);
  await visit.solved();
  await visit.page.getByText("Columns", { exact: true }).click();
  assert.deepEqual(await roles(visit), ["name", "lat", "lon", ""]);
  await visit.assign("lat", "Longitude");
  await visit.assign("town", "Name");
  await visit.solved();
  assert.deepEqual(await roles(visit), ["", "lon", "lat", "name"]);
  assert.equal(await visit.page.getByLabel("Navigate to Zeist").getAttribute("href"), "https://www.google.com/maps/dir/?api=1&destination=52.1,5.2");
  await visit.page.getByRole("button", { name: "Guess again" }).click();
  await visit.solved();
  assert.deepEqual(await roles(visit), ["name", "lat", "lon", ""]);
});

test("a table that was refused is mended column by column", async (visit) => {
  await visit.drop(visit.write("wide.csv", "who,a,b,c,d,e\nA,7,1,52.3,4.9,3\nB,9,4,52.1,5.2,8\nC,2,6,51.9,4.4,1\n"));
  assert.match(await visit.refused(), /must be square/);
  await visit.assign("column 4", "Latitude");
  assert.match(await visit.refused(), /choose both a latitude and a longitude/);
  await visit.assign("column 5", "Longitude");
  assert.match(await visit.solved(), /km, a loop of 3/);
  assert.deepEqual(await roles(visit), ["name", "", "", "lat", "lon", ""]);
});

test("times are offered, ask for a speed, and may be missed on request", async (visit) => {
  await visit.drop(example("appointments.csv"));
  await visit.solved();
  assert.equal(await visit.text("#warnings"), 'The times under "closes" were ignored; to heed them, tick “Keep to the times”.');
  await visit.control("Keep to the times").check();
  assert.match(await visit.refused(), /fill in “Speed”, as in 30km\/h/);
  await visit.type("Speed", "30km/h");
  assert.match(await visit.solved(), /Starts at 8:00 .* on time/);
  await visit.type("Speed", "3km/h");
  assert.match(await visit.refused(), /No route exists.*“Allow being late” gives the least late route/);
  await visit.control("Allow being late").check();
  assert.match(await visit.solved(), /late in all/);
  assert.ok(await visit.page.locator("tr.late").count() > 0);
});

test("a departure alone vouches for no times", async (visit) => {
  await visit.drop(example("appointments.csv"));
  await visit.type("Speed", "30km/h");
  await visit.type("Leave at", "15:00");
  assert.match(await visit.solved(), /Starts at 15:00 and finishes at [\d:]+\.\n/);
});

test("a column of times that was found by its heading can be freed", async (visit) => {
  await visit.drop(visit.write("round.csv", "name,x (km),y (km),opens,closes\nDepot,0,0,8:00,\nMill,3,0,9:00,9:30\nQuay,3,4,,8:05\n"));
  await visit.type("Speed", "30km/h");
  await visit.page.locator("#windows").check();
  await visit.page.locator("#refusal", { hasText: "Quay" }).waitFor();
  await visit.page.locator("#table").evaluate((fold) => { fold.open = true; });
  await visit.assign("closes", "Other");
  assert.match(await visit.solved(), /^Travel time 24 min for 12.0 km.*Starts at 8:00/s);
  assert.deepEqual(await roles(visit), ["name", "x", "y", "opens", ""]);
  await visit.assign("opens", "Other");
  assert.doesNotMatch(await visit.solved(), /Starts at/);
  assert.deepEqual(await roles(visit), ["name", "x", "y", "", ""]);
});

test("a wrong choice is refused by the cell on show, and a role that comes back is explained", async (visit) => {
  const rows = ["Depot One;1 Long Lane;52,1;4,1", "Mill Farm Shop;22 High St;52,2;4,3", "Quay;3 Low Road;52,3;4,2"];
  await visit.drop(visit.write("round.csv", `name;address;lat;lon\n${rows.join("\n")}`));
  await visit.page.getByText("Columns", { exact: true }).click();
  await visit.assign("name", "Other");
  assert.match(await visit.text("#stubborn"), /taken for “Name” again/);
  await visit.assign("address", "Latitude");
  assert.match(await visit.refused(), /"1 Long Lane" under "address" is not a latitude/);
});

test("a click that ends the typing of a start downloads the new route, though its name is shared", async (visit) => {
  await visit.drop(visit.write("shops.csv", "name,x,y\nHome,0,0\nShop,5,1\nShop,4,7\nPark,1,6\n"));
  await visit.type("Start at", "Shop");
  assert.match(await visit.refused(), /its place in the file instead: #2, #3/);
  await visit.type("Start at", "#2");
  await visit.solved();
  await visit.control("Start at").fill("#3");
  assert.match(readFileSync(await visit.download("CSV"), "utf8"), /^name.*\r?\nShop,4,7,/);
});

test("going back to a stopped route keeps it", async (visit) => {
  await visit.drop(visit.write("many.csv", scattered(20_000)));
  await visit.page.getByText("Looking for a better route").waitFor();
  await visit.page.getByRole("button", { name: "Stop", exact: true }).click();
  const summary = await visit.solved();
  for (const name of ["Open other stops", "Back to the route"]) await visit.page.getByRole("button", { name }).click();
  assert.equal(await visit.solved(), summary);
});

test("units change the words and start no search", async (visit) => {
  await visit.drop(example("capitals.csv"));
  const [, ending] = (await visit.solved()).split(/\n+/);
  await visit.page.getByText("More options").click();
  await visit.control("Distances in").selectOption("Miles");
  await visit.page.getByText("Length 5,988.5 mi").waitFor();
  assert.equal(await visit.text("#status"), ending);
});

test("the switch replays the replicas as their backbone grows", async (visit) => {
  await visit.drop(visit.write("some.csv", scattered(500)));
  await visit.solved();
  await visit.page.getByRole("switch").check();
  await visit.page.getByText("Backbone").waitFor();
  const backbone = async (key) => {
    await visit.page.getByLabel("Moment of the search").press(key);
    return Number((await visit.text("#legend")).match(/\((\d+)%\)/)[1]);
  };
  assert.ok(await backbone("Home") < await backbone("End"));
  await visit.page.getByRole("switch").uncheck();
  await visit.page.getByText("Start: #1").waitFor();
}, { reducedMotion: "reduce" });

test("the keyboard alone leads from an example to a download", async (visit) => {
  const { page } = visit;
  const tabTo = async (target) => {
    for (let tabs = 0; !await target.evaluate((element) => element === document.activeElement); tabs++) {
      assert.ok(tabs < 30, `${target} is out of reach`);
      await page.keyboard.press("Tab");
    }
  };
  await tabTo(page.getByRole("button", { name: "Capitals of Europe" }));
  await page.keyboard.press("Enter");
  await visit.solved();
  await tabTo(visit.control("Start at"));
  await page.keyboard.type("Madrid");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  assert.match(await visit.solved(), /a path of 14/);
  await tabTo(page.getByText("Columns", { exact: true }));
  await page.keyboard.press("Enter");
  await tabTo(page.getByLabel("What latitude holds"));
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await roles(visit), ["name", "lon", "lon"]);
  await page.keyboard.press("Tab");
  await page.locator("#columns td:nth-child(3) option[value=lat]:checked").waitFor({ state: "attached" });
  await visit.solved();
  await tabTo(page.getByRole("button", { name: "CSV" }));
  const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
  assert.match(readFileSync(await download.path(), "utf8"), /^name,.*\r?\nMadrid,/);
  const picture = () => page.locator("#map").evaluate((canvas) => canvas.toDataURL()), before = await picture();
  await tabTo(page.getByRole("button", { name: "2", exact: true }));
  await page.keyboard.press("Enter");
  assert.notEqual(await picture(), before);
});

test("no message of the readers is left with an option of the command", async (visit) => {
  const folder = join(ROOT, "crates/replitour-formats/src");
  const sources = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".rs")).map((name) => readFileSync(join(folder, name), "utf8"));
  const literals = sources.flatMap((source) => source.replace(/^\s*\/\/.*|'\\?"'/gm, "").match(/"(?:[^"\\]|\\[^])*"/g) ?? []);
  const messages = literals.map((literal) => literal.slice(1, -1).replace(/\\\n\s*/g, "")).filter((text) => /(^| )--[a-z]/.test(text));
  assert.ok(messages.length > 100);
  const reworded = (texts) => visit.page.evaluate(`${JSON.stringify(texts)}.map((text) => reword(text).text)`);
  assert.deepEqual((await reworded(messages)).filter((text) => /--[a-z]|undefined/.test(text)), []);
  assert.deepEqual(await reworded(["else pass --no-header", "if that means no road, pass --missing -1", "if it holds ids, pass --columns name=2"]), [
    "Else set “First row” to “Data”.",
    "If that means no road, set “Value for no road” to -1.",
    "If it holds ids, choose “Name” for column 2.",
  ]);
});
