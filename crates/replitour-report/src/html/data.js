// @ts-check
// The route on show. A city is known by its stop: its place in the tour, from 0. A row is a stop, or
// the one after the last for a loop's return.

/**
 * Points are on a page of this `size`, as flat lists of x and y.
 * @typedef {object} MapData
 * @property {[number, number]} size
 * @property {number | null} wrap The Earth's width, if a leg can leave at one side and return at the other.
 * @property {number | null} scale What one unit of the page stands for: on the Earth, in metres.
 * @property {boolean} onEarth
 * @property {number[]} points The stops, and then the points of the lines.
 * @property {number[]} roads Lines, each as the first and the last of a run of `points`.
 * @property {number[]} ink Strokes, in the same form.
 * @property {number[] | null} travel The route, unless it leads straight from stop to stop.
 * @property {number[]} unvisited
 * @property {number[][]} graticule
 * @property {string | null} caption
 */

/**
 * Tours to compare.
 * @typedef {object} Ensemble
 * @property {number | null} seconds When they were copied from a search.
 * @property {number[]} lengths
 * @property {number[][]} tours Each as the ends of its stretches of consecutive stops.
 * @property {number[]} votes For each stop, how many tours agree on it.
 * @property {number[]} bubbleOf For each stop, its bubble from 1, or 0 on the backbone.
 * @property {number} bubbles
 * @property {[number, number, number][]} reliability p, q and a count of cities.
 */

/**
 * @typedef {object} Route
 * @property {string | null} name
 * @property {string} headline
 * @property {string | null} timing
 * @property {string} reading
 * @property {string} remark
 * @property {number} length
 * @property {number | null} bound
 * @property {boolean} closed
 * @property {boolean} symmetric
 * @property {"m" | "km" | "mi" | "s" | null} unit
 * @property {boolean} inMiles
 * @property {number[]} numbers For each stop, its number in the input.
 * @property {string[] | null} labels
 * @property {[string, string[]][]} columns The user's own: a heading, and a cell for each stop.
 * @property {number[] | null} places Each stop's latitude and longitude.
 * @property {number[]} legs
 * @property {string[] | null} notes For each row.
 * @property {string[][] | null} times For each row: the arrival, the wait and the departure.
 * @property {number[]} lateRows
 * @property {string | null} beforeLength What counts for more than the length.
 * @property {MapData | null} map
 * @property {[number, number][]} trace The seconds and the length of each new best tour.
 * @property {Ensemble[]} ensembles
 */

/** @type {Route} */
let data;
let count = 0;
/** @type {Set<number>} */
let lateRows = new Set();

/** @param {Route} route */
function adopt(route) {
  data = route;
  count = route.numbers.length;
  lateRows = new Set(route.lateRows);
}

/**
 * A stop's name, or else its number in the input, in a form that is not taken for its visit number.
 * @param {number} stop
 */
function titleOf(stop) {
  return data.labels?.[stop] || `#${data.numbers[stop]}`;
}

/**
 * The element with this id, which must be of this kind.
 * @template {Element} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
function part(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new TypeError(`#${id} is no ${kind.name}`);
  return found;
}

/**
 * A new element. Strings among its children are always text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function make(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}
