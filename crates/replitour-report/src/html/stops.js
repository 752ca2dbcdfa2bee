// @ts-check
// The list of stops, a page at a time, since a table of a million rows would never open.

class StopList {
  static PAGE = 100;

  /** @param {(stop: number) => void} visit Finds a stop on the map. */
  constructor(visit) {
    this.visit = visit;
    /** @type {number[]} The length up to each row. */
    this.totals = [];
    /** @type {number[]} The rows that match what is sought. */
    this.rows = [];
    this.first = 0;
    part("earlier", HTMLButtonElement).onclick = () => this.turn(-1);
    part("later", HTMLButtonElement).onclick = () => this.turn(1);
    part("find", HTMLInputElement).oninput = () => this.search(0);
  }

  /** @param {boolean} keepsPage Whether this is a better route through the same stops. */
  show(keepsPage) {
    this.totals = [0];
    for (const [row, leg] of data.legs.entries()) this.totals.push(this.totals[row] + leg);
    const list = part("list", HTMLElement);
    list.classList.toggle("timed", Boolean(data.times));
    for (const heading of list.querySelectorAll("th")) {
      heading.hidden = (heading.matches(".time") && !data.times) || (heading.matches(".way") && !data.places);
    }
    if (!keepsPage) part("find", HTMLInputElement).value = "";
    this.search(keepsPage ? this.first : 0);
  }

  /** @param {number} first */
  search(first) {
    const sought = part("find", HTMLInputElement).value.trim().toLowerCase();
    /** @type {(text: string) => boolean} */
    const holds = (text) => text.toLowerCase().includes(sought);
    const all = this.totals.map((_, row) => row);
    this.rows = sought ? all.filter((row) => row < count && (holds(titleOf(row)) || data.columns.some(([, cells]) => holds(cells[row])))) : all;
    this.first = first < this.rows.length ? first : 0;
    this.showPage();
  }

  /** @param {number} pages */
  turn(pages) {
    this.first += pages * StopList.PAGE;
    this.showPage();
    part("list", HTMLElement).scrollTop = 0;
    part("rows", HTMLElement).firstElementChild?.scrollIntoView({ block: "nearest" });
  }

  showPage() {
    const { rows, first } = this, end = Math.min(first + StopList.PAGE, rows.length);
    this.fill(rows.slice(first, end));
    part("range", HTMLOutputElement).value = rows.length ? `${showNumber(first + 1)}–${showNumber(end)}` : "No stop matches";
    part("earlier", HTMLButtonElement).disabled = first === 0;
    part("later", HTMLButtonElement).disabled = end === rows.length;
    part("pages", HTMLElement).hidden = rows.length > 0 && rows.length <= StopList.PAGE;
  }

  showAll() {
    this.fill(this.totals.keys());
  }

  /** @param {Iterable<number>} rows */
  fill(rows) {
    const lines = document.createDocumentFragment();
    for (const row of rows) lines.append(this.line(row));
    part("rows", HTMLElement).replaceChildren(lines);
  }

  /** @param {number} row */
  line(row) {
    const stop = row % count, order = row < count ? String(row + 1) : "back";
    /** @type {(className: string, ...children: (Node | string)[]) => HTMLElement} */
    const cell = (className, ...children) => make("td", { className }, ...children);
    const line = make("tr", {},
      cell("order", data.map ? make("button", { type: "button", title: "Show on the map" }, order) : order),
      cell("place", titleOf(stop), ...StopList.details(row)),
      cell("leg", row ? showLength(data.legs[row - 1]) : ""),
      cell("total", showLength(this.totals[row])),
      ...(data.times?.[row] ?? []).map((time, column) => cell(column === 1 ? "time wait" : "time", time)));
    if (data.places) line.append(cell("way", StopList.link(stop, data.places.slice(2 * stop, 2 * stop + 2))));
    line.classList.toggle("late", lateRows.has(row));
    line.classList.toggle("mapped", Boolean(data.map));
    line.onclick = ({ target }) => {
      const isLink = target instanceof Element && target.closest("a");
      if (data.map && !isLink && !getSelection()?.toString()) this.visit(stop);
    };
    return line;
  }

  /**
   * What stands below a name: the user's own cells, and a remark such as how late the stop is.
   * @param {number} row
   */
  static details(row) {
    const filled = data.columns.filter(([, cells]) => cells[row]);
    const own = filled.map(([heading, cells]) => make("span", {}, make("i", {}, heading), " ", cells[row]));
    const notes = own.length ? [make("div", { className: "note" }, ...own)] : [];
    if (data.notes?.[row]) notes.push(make("div", { className: "note remark" }, data.notes[row]));
    return notes;
  }

  /**
   * Android lets its owner choose the app. On paper, the link is its coordinates.
   * @param {number} stop
   * @param {number[]} degrees The latitude and the longitude.
   */
  static link(stop, degrees) {
    const place = degrees.join(","), device = navigator.userAgent;
    let href = `https://www.google.com/maps/dir/?api=1&destination=${place}`;
    if (/Android/.test(device)) href = `geo:${place}?q=${place}`;
    if (/iPhone|iPad|Macintosh/.test(device)) href = `https://maps.apple.com/?daddr=${place}`;
    const properties = { href, target: "_blank", rel: "noreferrer", ariaLabel: `Navigate to ${titleOf(stop)}` };
    return make("a", properties, make("strong", {}, "Go"), make("span", {}, degrees.join(", ")));
  }
}
