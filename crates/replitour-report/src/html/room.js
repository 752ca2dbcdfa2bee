// @ts-check
// What is still free on the map, so that no sign covers another and no leg strikes through a name.

/** @typedef {[left: number, top: number, width: number, height: number]} Box */
/** @typedef {[x1: number, y1: number, x2: number, y2: number]} Segment */

class Room {
  /** The side of a cell of the grid, in CSS pixels. */
  static CELL = 3;
  static LINE = 1;
  static SIGN = 2;

  /**
   * @param {number} width
   * @param {number} height
   */
  constructor(width, height) {
    this.width = width;
    this.height = height;
    this.columns = Math.floor(width / Room.CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.floor(height / Room.CELL) + 1));
  }

  /**
   * The piece of a segment that lies on the map, if any does.
   * @param {Segment} segment
   * @returns {Segment | undefined}
   */
  clip([x1, y1, x2, y2]) {
    let enters = 0, leaves = 1;
    for (const [from, along, side] of [[x1, x2 - x1, this.width], [y1, y2 - y1, this.height]]) {
      if (along === 0 && (from < 0 || from > side)) return undefined;
      if (along === 0) continue;
      const shares = [-from / along, (side - from) / along];
      enters = Math.max(enters, Math.min(...shares));
      leaves = Math.min(leaves, Math.max(...shares));
    }
    if (enters > leaves) return undefined;
    return [x1 + enters * (x2 - x1), y1 + enters * (y2 - y1), x1 + leaves * (x2 - x1), y1 + leaves * (y2 - y1)];
  }

  /** @param {Segment} segment One that lies on the map. */
  cross([x1, y1, x2, y2]) {
    const steps = Math.ceil(2 * Math.hypot(x2 - x1, y2 - y1) / Room.CELL) + 1;
    for (let step = 0; step <= steps; step++) {
      this.cells[this.cellAt(x1 + (x2 - x1) * step / steps, y1 + (y2 - y1) * step / steps)] |= Room.LINE;
    }
  }

  /**
   * Takes a box for a sign, if it lies on the map and holds nothing of the kinds to `avoid`.
   * @param {Box} box
   * @param {number} avoid
   */
  claim([left, top, width, height], avoid) {
    if (left < 0 || top < 0 || left + width > this.width || top + height > this.height) return false;
    const first = this.cellAt(left, top), last = this.cellAt(left + width, top + height);
    const across = this.cellAt(left + width, top) - first;
    for (let row = first; row <= last; row += this.columns) {
      for (let cell = row; cell <= row + across; cell++) if (this.cells[cell] & avoid) return false;
    }
    for (let row = first; row <= last; row += this.columns) this.cells.fill(Room.SIGN, row, row + across + 1);
    return true;
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  cellAt(x, y) {
    return Math.trunc(y / Room.CELL) * this.columns + Math.trunc(x / Room.CELL);
  }
}
