// Lengths and times as people say them, in the same words as the command's summary.

const METRES = { m: 1, km: 1000, mi: 1609.344, ft: 0.3048 };
const largeUnit = () => (data.inMiles ? "mi" : "km"), smallUnit = () => (data.inMiles ? "ft" : "m");

const inUnit = (value, unit) => value * METRES[data.unit] / METRES[unit];
const showSmall = (value, unit) => `${value < 10 ? Number(value.toPrecision(2)) : Math.round(value)} ${unit}`;

/** In its two largest units, or in all three. */
function showTime(seconds, withSeconds = false) {
  if (seconds < 59.5) return showSmall(seconds, "s");
  const whole = withSeconds || seconds < 3599.5 ? Math.round(seconds) : 60 * Math.round(seconds / 60);
  const parts = [[Math.floor(whole / 3600), "h"], [Math.floor(whole / 60) % 60, "min"], [whole % 60, "s"]];
  return parts.filter(([number]) => number).map(([number, unit]) => `${showNumber(number)} ${unit}`).join(" ");
}

function showLength(value) {
  // Whole lengths with no unit are there to be compared, digit by digit.
  if (!data.unit) return Number.isInteger(value) ? String(value) : showNumber(value).replaceAll(",", "");
  if (value < 0) return `-${showLength(-value)}`;
  if (data.unit === "s") return showTime(value);
  const large = inUnit(value, largeUnit()), digits = large < 9.995 ? 2 : 1;
  if (large < (data.inMiles ? 0.1 : 0.9995)) return showSmall(inUnit(value, smallUnit()), smallUnit());
  return `${large.toLocaleString("en", { minimumFractionDigits: digits, maximumFractionDigits: digits })} ${largeUnit()}`;
}

/** A length on a chart's axis, whose levels lie so close that they need more digits. */
function showLevel(value) {
  if (!data.unit) return showNumber(value);
  if (data.unit === "s") return value < 600 ? `${showNumber(value)} s` : showTime(value, true);
  return `${showNumber(inUnit(value, largeUnit()))} ${largeUnit()}`;
}
