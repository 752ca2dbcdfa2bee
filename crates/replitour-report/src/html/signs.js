// @ts-check
// What is written on the map: visit numbers, arrows, names and the scale bar.

/** @typedef {[stop: number, x: number, y: number]} Spot */

class Signs {
  /** The square pixels of map that a visit number needs, if all are shown and if only round ones are. */
  static ROOM_FOR_EACH = 1500;
  static ROOM_FOR_ROUND = 14000;
  /** The same for a name, which among closer stops could be taken for a neighbour's. */
  static ROOM_FOR_NAME = 4000;
  static LONGEST_NAME = 32;
  /** The least length of a leg with an arrow, and of the way between two arrows. */
  static ARROW_LEG = 22;
  static ARROW_GAP = 70;

  /**
   * @param {CanvasRenderingContext2D} pen
   * @param {number} width
   * @param {number} height
   */
  constructor(pen, width, height) {
    this.pen = pen;
    this.room = new Room(width, height);
    /** @type {Map<number, number>} Half the width of each stop's badge. */
    this.reach = new Map();
  }

  /**
   * A bar of round length in the lower left corner.
   * @param {number} zoom CSS pixels for each unit of the map's page.
   */
  scaleBar(zoom) {
    const { pen, room } = this, { map } = data;
    if (!map?.scale || count < 2) return;
    const most = Math.min(120, room.width / 4) * map.scale / zoom;
    const unit = most < METRES[largeUnit()] ? smallUnit() : largeUnit(), size = map.onEarth ? METRES[unit] : 1;
    const power = 10 ** Math.floor(Math.log10(most / size));
    const round = power * ([5, 2].find((factor) => factor * power * size <= most) ?? 1);
    const words = map.onEarth ? `${unit}${map.wrap ? " at the equator" : ""}` : round === 1 ? "unit" : "units";
    const text = `${showNumber(round)} ${words}`, length = round * size * zoom / map.scale, y = room.height - 6;
    const wide = length + 12 + pen.measureText(text).width;
    room.claim([0, y - 12, wide, 17], 0);
    pen.fillStyle = "#ffffffd0";
    pen.fillRect(0, y - 12, wide + 4, 18);
    strokeLine(pen, [[2, y - 5], [2, y], [2 + length, y], [2 + length, y - 5]], MUTED, 1.5);
    pen.fillStyle = MUTED;
    pen.fillText(text, length + 9, y + 1);
  }

  /**
   * A stop's visit number. Unless it is `needed`, it gives way to the signs before it.
   * @param {Spot} spot
   * @param {string} colour
   * @param {boolean} needed
   */
  badge([stop, x, y], colour, needed) {
    const { pen } = this, text = String(stop + 1), half = Math.max(9, 3.3 * text.length + 3);
    const isFree = this.room.claim([x - half + 1, y - 8, 2 * half - 2, 16], needed ? 0 : Room.SIGN);
    if (!isFree && !needed) return;
    this.reach.set(stop, half);
    pen.save();
    Object.assign(pen, { fillStyle: colour, strokeStyle: "#fff", lineWidth: 1.5, font: "600 11px system-ui, sans-serif", textAlign: "center" });
    pen.beginPath();
    pen.roundRect(x - half, y - 9, 2 * half, 18, 9);
    pen.fill();
    pen.stroke();
    pen.fillStyle = "#fff";
    pen.fillText(text, x, y + 4, 2 * half - 4);
    pen.restore();
  }

  /**
   * Numbers each of the stops in view, or only round ones if they are too many.
   * @param {Spot[]} spots
   */
  badges(spots) {
    const area = this.room.width * this.room.height;
    const least = spots.length * Signs.ROOM_FOR_EACH > area ? spots.length * Signs.ROOM_FOR_ROUND / area : 1;
    const every = [1, 10, 20, 50, 100, 200, 500].find((step) => step >= least) ?? 1000;
    for (const spot of spots) {
      if ((spot[0] + 1) % every === 0 && !this.reach.has(spot[0])) this.badge(spot, lateRows.has(spot[0]) ? "#c2255c" : BLUE, false);
    }
  }

  /**
   * Notes where lines run. Those that are travelled one way get arrows.
   * @param {[colour: string, ...Segment][]} segments In the order of travel.
   * @param {string[]} directed Their colours.
   */
  lines(segments, directed) {
    const { pen, room } = this;
    let travelled = Infinity;
    for (const [colour, ...whole] of segments) {
      const segment = room.clip(whole);
      if (!segment) continue;
      room.cross(segment);
      const [x1, y1, x2, y2] = segment, length = Math.hypot(x2 - x1, y2 - y1), x = (x1 + x2) / 2, y = (y1 + y2) / 2;
      travelled += length;
      if (!directed.includes(colour) || length < Signs.ARROW_LEG || travelled < Signs.ARROW_GAP) continue;
      // Off the middle, so that the arrows of a way there and back do not meet.
      const ahead = length > 4 * Signs.ARROW_LEG ? -12 : 0, [across, down] = [(x2 - x1) / length, (y2 - y1) / length];
      if (!room.claim([x + ahead * across - 3, y + ahead * down - 3, 6, 6], Room.SIGN)) continue;
      travelled = 0;
      pen.fillStyle = colour;
      pen.beginPath();
      for (const [along, aside] of [[6, 0], [-5, 4.5], [-2.5, 0], [-5, -4.5]]) {
        pen.lineTo(x + (ahead + along) * across - aside * down, y + (ahead + along) * down + aside * across);
      }
      pen.fill();
    }
  }

  /**
   * Names the stops in view, if they are few enough. The `chosen` one is named in any case.
   * @param {Spot[]} spots
   * @param {number | undefined} chosen
   */
  names(spots, chosen) {
    const areFew = spots.length * Signs.ROOM_FOR_NAME * (data.labels ? 1 : 2) <= this.room.width * this.room.height;
    if (areFew) for (const [, x, y] of spots) this.room.claim([x - 2, y - 2, 4, 4], 0);
    const first = spots.find(([stop]) => stop === chosen);
    if (first && !this.name(first, Room.SIGN | Room.LINE)) this.name(first, 0);
    if (areFew) for (const spot of spots) if (spot !== first) this.name(spot, Room.SIGN | Room.LINE);
  }

  /**
   * Writes a name at the first place around its stop that is free.
   * @param {Spot} spot
   * @param {number} avoid
   */
  name([stop, x, y], avoid) {
    const { pen } = this, letters = [...titleOf(stop)];
    const text = letters.slice(0, Signs.LONGEST_NAME).join("") + (letters.length > Signs.LONGEST_NAME ? "…" : "");
    const wide = pen.measureText(text).width, half = this.reach.get(stop), [aside, above] = half ? [half + 3, 12] : [6, 6];
    for (const gap of [0, 7]) {
      for (const [right, down] of [[1, 0], [-1, 0], [0, -1], [0, 1], [1, -1], [-1, -1], [1, 1], [-1, 1]]) {
        // Above and below, a name may also slide along, to fit between two legs or onto the map.
        for (const slide of right ? [0] : [0, 0.35, -0.35]) {
          const left = x - wide / 2 + right * (wide / 2 + (down ? aside / 2 : aside) + gap) + slide * wide;
          const top = y - 6 + down * (6 + above + gap);
          if (!this.room.claim([left - 1, top, wide + 2, 12], avoid)) continue;
          pen.fillStyle = "#fff";
          pen.fillRect(left - 1, top - 1, wide + 2, 14);
          pen.fillStyle = data.labels ? INK : MUTED;
          pen.fillText(text, left, top + 10);
          return true;
        }
      }
    }
    return false;
  }
}
