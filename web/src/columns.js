// @ts-check
// The table's first rows, with a menu above each column that shows its role and changes it.

/**
 * @typedef {object} Preview
 * @property {string[]} headings
 * @property {string[]} roles
 * @property {string[][]} rows
 * @property {boolean} has_schedule
 */

/** @type {Record<string, Record<string, string>>} Roles that the reader takes together, each with its label. */
const FAMILIES = {
  Stop: { name: "Name" },
  Place: { lat: "Latitude", lon: "Longitude", pair: "Latitude, longitude", x: "x", y: "y", z: "z" },
  Times: { opens: "Opens", closes: "Closes", window: "Opens–closes", service: "Time at the stop", after: "Comes after" },
  Groups: { group: "Group (visit one)" },
  Edges: { from: "From", to: "To", cost: "Cost" },
  Strokes: { x1: "x1", y1: "y1", x2: "x2", y2: "y2" },
};
/** @type {Record<string, string>} */
const ROLE_LABELS = Object.assign({}, ...Object.values(FAMILIES));

class ColumnTable {
  /** @type {Record<string, string>} */
  static PARTNERS = { lat: "lon", lon: "lat", x: "y", y: "x" };
  /** @type {Record<string, string>} */
  static ALIKE = { lat: "y", y: "lat", lon: "x", x: "lon" };
  /** @type {Record<string, string[]>} One column in two roles. */
  static DOUBLE = { pair: ["lat", "lon"], window: ["opens", "closes"] };

  /** @param {() => void} onchange */
  constructor(onchange) {
    this.onchange = onchange;
    /** @type {string[]} */
    this.roles = [];
    /** @type {Set<string>} The families that the user has changed. The reader finds the others. */
    this.changed = new Set();
    /** @type {number | undefined} The column that the user has just freed of its role. */
    this.cleared = undefined;
    /** @type {Set<number>} The columns that the user has freed of a time, whatever their headings say. */
    this.untimed = new Set();
    part("reset-columns", HTMLButtonElement).onclick = () => {
      this.reset();
      onchange();
    };
  }

  /** @param {string} role */
  static familyOf(role) {
    return Object.keys(FAMILIES).find((family) => role in FAMILIES[family]) ?? "";
  }

  reset() {
    this.cleared = undefined;
    this.roles = [];
    this.changed.clear();
    this.untimed.clear();
  }

  hasTimes() {
    return this.roles.some((role) => ColumnTable.familyOf(role) === "Times");
  }

  /** The value of `--columns`. */
  stated() {
    const stated = this.roles.flatMap((role, column) => {
      const roles = role && this.changed.has(ColumnTable.familyOf(role)) ? ColumnTable.DOUBLE[role] ?? [role] : [];
      return roles.map((each) => `${each}=${column + 1}`);
    });
    return stated.join();
  }

  /** @param {Preview | null} preview */
  show(preview) {
    const table = part("columns", HTMLTableElement);
    const focused = [...table.querySelectorAll("select")].findIndex((menu) => menu === document.activeElement);
    part("table", HTMLElement).hidden = !preview;
    if (!preview) return;
    // After a refusal the reader knows no roles, and those that led to it stay on show.
    const isKnown = preview.roles.some(Boolean);
    this.roles = preview.roles.map((role, column) => (isKnown ? role : this.roles[column] ?? ""));
    const kept = ROLE_LABELS[this.roles[this.cleared ?? -1]];
    part("stubborn", HTMLElement).textContent = kept ? `That column was taken for “${kept}” again. To free it, choose “${kept}” for another, or delete it from the file.` : "";
    const menus = preview.headings.map((heading, column) => this.menu(column, heading || `column ${column + 1}`));
    /** @type {(tag: "td" | "th", cells: (Node | string)[]) => HTMLElement} */
    const row = (tag, cells) => make("tr", {}, ...cells.map((cell, column) => make(tag, { className: this.roles[column] ? "used" : "" }, cell)));
    const headings = preview.headings.some(Boolean) ? [row("th", preview.headings)] : [];
    table.replaceChildren(row("td", menus), ...headings, ...preview.rows.map((cells) => row("td", cells)));
    menus[focused]?.focus();
  }

  /**
   * @param {number} column
   * @param {string} title
   */
  menu(column, title) {
    const groups = Object.entries(FAMILIES).map(([label, roles]) => (
      make("optgroup", { label }, ...Object.entries(roles).map(([role, text]) => new Option(text, role)))));
    const menu = make("select", { ariaLabel: `What ${title} holds` }, new Option("Other", ""), ...groups);
    menu.value = this.roles[column];
    // Keys step through a closed menu, and the roles on the way must not count.
    let isStepping = false;
    const commit = () => {
      if (!menu.isConnected || menu.value === (this.roles[column] ?? "")) return;
      this.assign(column, menu.value);
      this.onchange();
    };
    menu.onkeydown = ({ key, altKey }) => {
      isStepping = !altKey && !["Enter", " "].includes(key);
      if (key === "Enter") commit();
    };
    menu.onpointerdown = () => { isStepping = false; };
    menu.onchange = () => isStepping || commit();
    menu.onblur = commit;
    return menu;
  }

  /**
   * Gives a column a role, and the other coordinate the role that goes with it. So one choice swaps
   * latitude and longitude, or turns x and y into those.
   * @param {number} column
   * @param {string} role
   */
  assign(column, role) {
    const { PARTNERS, ALIKE, DOUBLE } = ColumnTable, old = this.roles[column];
    /** @type {(other: string) => string} */
    const fitted = (other) => {
      if (role in PARTNERS && other in PARTNERS) return old in PARTNERS || ![role, ALIKE[role]].includes(other) ? PARTNERS[role] : "";
      const isExcluded = ColumnTable.familyOf(other) === "Place" && ColumnTable.familyOf(role) === "Place" && [role, other].includes("pair");
      return other === role || isExcluded || DOUBLE[role]?.includes(other) || DOUBLE[other]?.includes(role) ? "" : other;
    };
    this.roles = this.roles.map((other, at) => (at === column ? role : fitted(other)));
    this.cleared = role ? undefined : column;
    if (ColumnTable.familyOf(old) === "Times") this.untimed.add(column);
    part("columns", HTMLTableElement).querySelectorAll("select").forEach((menu, at) => { menu.value = this.roles[at]; });
    this.changed.add(ColumnTable.familyOf(role)).add(ColumnTable.familyOf(old));
  }
}
