// @ts-check
// The command's refusals and warnings, with each of its options called by the control that sets it.

/** @type {Record<string, [control: string, value: string]>} Flags that are an entry of a menu here. */
const MENU_ENTRIES = {
  header: ["header", "yes"],
  "no-header": ["header", "no"],
  directed: ["directed", "yes"],
  undirected: ["directed", "no"],
  open: ["shape", "open"],
};

/** @type {[RegExp, string | ((phrase: string) => string)][]} Phrases that only a command line needs, or that the page says otherwise. */
const PHRASES = [
  [/name (?:the columns|them) with --columns(?:, as in [\w=,]+(?: or [\w=,]+)?)?/g, "say what each column holds, under --columns. Addresses are not looked up"],
  [/give a number instead: [\d, ]+/g, (advice) => `give its place in the file instead: ${advice.match(/\d+/g)?.map((number) => `#${number}`).join(", ")}`],
  [/\bcity (?=\d)/g, "stop #"],
  [/(?<=\bevery )city\b/g, "stop"],
  [/(?<=\b(?:\d+|several|no) )cities\b/g, "stops"],
  [/(?<=\bno )tour\b/g, "route"],
  [/say which is which, as in --columns [\w=,]+/g, "say which is which, under --columns"],
  [/pass --columns with opens, closes or service/g, "give those columns their roles, under --columns"],
  [/choose(?: one)? with --columns(?= \w+=)/g, "pass --columns"],
  [/give either x and y \(and perhaps z\), or lat and lon.*/g, "choose both a latitude and a longitude, or both x and y"],
  [/--header and --no-header are/g, "--has-header is"],
  [/--directed and --undirected are/g, "--is-directed is"],
  [/the table of --stops/g, "the --stops"],
  [/, or pass --before/g, ""],
  [/for a round trip, give no end/g, "for a round trip, pass --shape loop"],
];

/**
 * A control's name, in quotes, and the control.
 * @param {string} name
 */
function controlNamed(name) {
  const control = part("choices", HTMLFormElement).elements.namedItem(name);
  if (!(control instanceof HTMLInputElement || control instanceof HTMLSelectElement)) return undefined;
  return { control, label: `“${control.labels?.[0].querySelector("span")?.textContent}”` };
}

/**
 * `name=Customer,lat=3` in words.
 * @param {string} roles
 */
function describeRoles(roles) {
  return roles.replaceAll('"', "").split(",").map((given) => {
    const [role, column] = given.split("=");
    const place = column === "HEADING" ? "the right column" : /^\d+$/.test(column) ? `column ${column}` : `"${column}"`;
    return `“${ROLE_LABELS[role]}” for ${place}`;
  }).join(" and ");
}

/**
 * @param {string} message
 * @returns {{ text: string, controls: Element[] }} A sentence, and the controls that it names.
 */
function reword(message) {
  /** @type {Element[]} */
  const controls = [];
  // The user's own text is in quotes, and stays as it is.
  const rephrase = (/** @type {string} */ piece) => PHRASES.reduce((text, [phrase, words]) => text.replace(phrase, typeof words === "string" ? () => words : words), piece);
  const plain = message.replace(/"[^"]*"|([^"]+)/g, (quoted, piece) => (piece ? rephrase(piece) : quoted));
  const mention = /"[^"]*"|(pass )?(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ("\w+=[^"]*"|[\w=./-]+(?:,\w+=\w+)*))?/g;
  const text = plain.replace(mention, (whole, /** @type {string=} */ verb, /** @type {string=} */ option, /** @type {string=} */ next) => {
    if (!option) return whole;
    const rest = next ? ` ${next}` : "";
    if (option === "columns") {
      controls.push(part("columns", HTMLElement));
      if (!next?.includes("=")) return `${verb ? "use " : ""}“Columns”${rest}`;
      return `${verb ? "choose " : ""}${describeRoles(next)}`;
    }
    const [name, entry] = MENU_ENTRIES[option] ?? [option.replace(/^(has|is)-/, "")], named = controlNamed(name);
    if (!named) return whole;
    const { control, label } = named;
    controls.push(control);
    if (control.type === "checkbox") return `${verb ? "tick " : ""}${label}${rest}`;
    const chosen = control instanceof HTMLSelectElement && [...control.options].find(({ value }) => value === (entry ?? next));
    const value = chosen ? `“${chosen.text}”` : control.type === "text" && /^-?\d|^nan$/.test(next ?? "") && next;
    if (!value) return `${verb ? `${control.type === "text" ? "fill in" : "set"} ` : ""}${label}${rest}`;
    return `${verb ? `set ${label} to` : `${label} set to`} ${value}${entry ? rest : ""}`;
  });
  return { text: `${text.replace(/^[a-z](?=[a-z]* )/, (first) => first.toUpperCase())}${/[.?]$/.test(text) ? "" : "."}`, controls };
}
