// @ts-check
// Ties the input and the controls to a job. Each change ends the job and starts another.

const form = part("choices", HTMLFormElement);
const result = new Result(refuse);
const columns = new ColumnTable(() => {
  if (columns.changed.has("Times")) part("windows", HTMLInputElement).checked = columns.hasTimes();
  restart();
});
/** @type {Source | undefined} */
let source;
/** @type {Uint8Array | undefined} */
let stopsTable;

/** The controls that are set and on show, by the command's names. */
function choices() {
  /** @type {Record<string, string>} */
  const stated = { columns: columns.stated(), untimed: [...columns.untimed].join() };
  for (const [name, value] of new FormData(form)) if (typeof value === "string") stated[name] = value.trim();
  if (stated.shape !== "loop") stated.open = "on";
  if (stated.shape !== "end") stated.end = "";
  return Object.fromEntries(Object.entries(stated).filter(([, value]) => value));
}

/**
 * Shows messages, and unfolds the controls that they name.
 * @param {"refusal" | "warnings"} id
 * @param {string[]} messages
 */
function tell(id, messages) {
  const told = messages.map(reword);
  const where = (/** @type {Element[]} */ controls) => (controls.some((control) => control.closest("#more")) ? " See “More options”." : "");
  part(id, HTMLElement).replaceChildren(...told.map(({ text, controls }) => make("p", {}, text + where(controls))));
  const named = told.flatMap(({ controls }) => controls);
  // Where a refusal points to no control, the cells may show what is wrong.
  if (id === "refusal" && told.length && !named.length) named.push(part("columns", HTMLElement));
  for (const control of named) {
    if (control.closest("#schedule")) part("schedule", HTMLElement).hidden = false;
    const fold = control.closest("details");
    if (fold && (id === "refusal" || fold.id === "table")) fold.open = true;
  }
}

/** @param {Error} error */
function refuse(error) {
  // A search that breaks off leaves its best route.
  if (result.job?.tour && result.job.ending === undefined) result.job.stop();
  else if (!result.job?.tour) {
    result.job?.end();
    result.follow(undefined);
  }
  tell("refusal", [error.message]);
}

/**
 * Names to choose from. One that several stops share is chosen by its place in the input, as `#3`.
 * @param {string[]} names
 */
function offered(names) {
  const isShared = (/** @type {string} */ name) => names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, city) => (isShared(name) ? new Option(name, `#${city + 1}`) : new Option(name)));
}

/** @param {Reading} reading */
function showReading({ sentence, warnings, preview, names, formats, isTimed, hasDistances }) {
  part("reading", HTMLElement).textContent = sentence + (sentence.includes(" by latitude and longitude") ? " Legs are as the crow flies." : "");
  part("names", HTMLElement).replaceChildren(...offered(names));
  part("schedule", HTMLElement).hidden &&= !isTimed && !preview?.has_schedule;
  part("units", HTMLSelectElement).disabled = !hasDistances;
  columns.show(preview);
  result.offer(formats);
  tell("warnings", warnings);
}

async function restart() {
  if (!source) return;
  result.job?.end();
  const job = new Job(source, stopsTable, choices());
  result.follow(job);
  part("ending", HTMLElement).hidden = part("shape", HTMLSelectElement).value !== "end";
  tell("refusal", []);
  try {
    showReading(await job.read());
  } catch (error) {
    const preview = await job.preview();
    part("reading", HTMLElement).textContent = "";
    columns.show(preview);
    tell("warnings", []);
    return refuse(/** @type {Error} */ (error));
  }
  await job.search().catch(refuse);
}

/** @param {Source} taken */
function begin(taken) {
  source = taken;
  stopsTable = undefined;
  form.reset();
  columns.reset();
  for (const [name, value] of Object.entries(taken.choices ?? {})) {
    const control = controlNamed(name)?.control;
    if (control) Object.assign(control, control.type === "checkbox" ? { checked: true } : { value });
  }
  document.title = `${taken.title} – Replitour`;
  part("title", HTMLElement).textContent = taken.title;
  part("reading", HTMLElement).textContent = "Reading…";
  part("schedule", HTMLElement).hidden = !taken.choices?.windows;
  Object.assign(part("table", HTMLDetailsElement), { hidden: true, open: false });
  tell("warnings", []);
  showWelcome(false);
  restart();
}

/** @param {boolean} isShown */
function showWelcome(isShown) {
  part("welcome", HTMLElement).hidden = !isShown;
  part("work", HTMLElement).hidden = isShown;
  part("another", HTMLElement).hidden = isShown;
  part("back", HTMLElement).hidden = !isShown || !source;
  // One box tells of a file that could not be opened, and of one that was refused.
  part(isShown ? "drop" : "warnings", HTMLElement).before(part("refusal", HTMLElement));
  part(isShown ? "choose" : "title", HTMLElement).focus();
}

listenForSources((taken) => Promise.resolve(taken).then(begin, (error) => tell("refusal", [error.message])));
part("another", HTMLButtonElement).onclick = () => {
  tell("refusal", []);
  showWelcome(true);
};
part("back", HTMLButtonElement).onclick = () => {
  tell("refusal", []);
  showWelcome(false);
  if (result.job) dispatchEvent(new Event("resize")); else restart();
};
part("stop", HTMLButtonElement).onclick = () => (result.job?.ending === undefined ? result.job?.stop() : restart());
form.onsubmit = (event) => event.preventDefault();
form.onchange = async ({ target }) => {
  if (!(target instanceof HTMLInputElement || target instanceof HTMLSelectElement) || !target.name) return;
  if (target.name === "units") return result.refresh();
  if (target.name === "windows") {
    columns.changed.delete("Times");
    columns.untimed.clear();
  }
  if (target instanceof HTMLInputElement && target.files) {
    try {
      stopsTable = target.files.length ? (await fromFile(target.files[0])).bytes : undefined;
    } catch (error) {
      return tell("refusal", [/** @type {Error} */ (error).message]);
    }
  }
  restart();
};
