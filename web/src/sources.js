// @ts-check
// Where an input comes from: a file that is chosen or dropped, pasted rows, or an example.

/**
 * @typedef {object} Source
 * @property {string} title
 * @property {string} stem What its downloads are named after.
 * @property {Uint8Array} bytes
 * @property {Record<string, string>} [choices] Those that an example starts with.
 */

/** Each of two workers holds the file and its problem, in at most 4 GB. */
const MOST_MEGABYTES = 500;

/** @param {string} name Of a text that the bundler put into the page. */
function held(name) {
  return part(`held-${name}`, HTMLScriptElement).text;
}

/**
 * @param {File} file
 * @returns {Promise<Source>}
 */
async function fromFile(file) {
  if (file.size > MOST_MEGABYTES * 1e6) {
    throw new Error(`"${file.name}" is larger than the page's limit of ${MOST_MEGABYTES} MB; the replitour command takes larger files`);
  }
  const content = await file.arrayBuffer().catch(() => {
    throw new Error(`"${file.name}" cannot be read; it may be a folder, or have been moved`);
  });
  return { title: file.name, stem: file.name.replace(/(?<=.)\.[^.]*(\.gz)?$/i, ""), bytes: new Uint8Array(content) };
}

/**
 * @param {string} title
 * @param {string} stem
 * @param {string} text
 * @returns {Source}
 */
function fromText(title, stem, text) {
  return { title, stem, bytes: new TextEncoder().encode(text) };
}

/** Enough points to watch a search at work, the same each time. */
function scattered() {
  let state = 1;
  const next = () => (state = state * 48271 % 2147483647) % 10000;
  return `x,y\n${Array.from({ length: 2000 }, () => `${1.5 * next()},${next()}\n`).join("")}`;
}

/** @type {Record<string, () => Source>} */
const EXAMPLES = {
  capitals: () => ({ ...fromText("Capitals of Europe", "capitals", held("capitals")), choices: { start: "Paris" } }),
  appointments: () => ({ ...fromText("A day of appointments", "appointments", held("appointments")), choices: { windows: "on", speed: "30km/h" } }),
  scattered: () => fromText("2,000 scattered points", "points", scattered()),
};

/** @param {(source: Source | Promise<Source>) => void} take */
function listenForSources(take) {
  /** @param {FileList} files */
  const takeFiles = (files) => {
    if (files.length === 1) take(fromFile(files[0]));
    if (files.length > 1) take(Promise.reject(new Error("give one file at a time; the names of a matrix's stops go into --stops")));
  };
  /** @param {string} text */
  const takeRows = (text) => text.trim() && take(fromText("Pasted rows", "stops", text));

  const picker = part("file", HTMLInputElement);
  part("choose", HTMLButtonElement).onclick = () => picker.click();
  picker.onchange = () => {
    if (picker.files) takeFiles(picker.files);
    picker.value = "";
  };
  part("use-rows", HTMLButtonElement).onclick = () => takeRows(part("pasted", HTMLTextAreaElement).value);
  for (const button of part("examples", HTMLElement).querySelectorAll("button")) button.onclick = () => take(EXAMPLES[button.value]());

  addEventListener("paste", ({ target, clipboardData }) => {
    if (!clipboardData || (target instanceof Element && target.matches("input[type=text], input[type=search], textarea"))) return;
    // A spreadsheet also offers a picture of the rows.
    const text = clipboardData.getData("text/plain");
    if (text.includes("\n") || !clipboardData.files.length) takeRows(text); else takeFiles(clipboardData.files);
  });
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  });
  addEventListener("dragleave", ({ relatedTarget }) => relatedTarget || document.body.classList.remove("dragging"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dragging");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    takeFiles(event.dataTransfer.files);
  });
}
