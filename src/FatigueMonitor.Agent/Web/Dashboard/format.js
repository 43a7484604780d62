export const UNKNOWN = "–";

/** @param {number} exponent */
export const power = (exponent) => `10${[...`${exponent}`].map((sign) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(sign)]).join("")}`;

/** @param {Maybe | undefined} value */
export function number(value, digits = 3) {
  if (value === null || value === undefined) return UNKNOWN;
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-3 || size >= 1e6) ? scientific(value, digits) : value.toLocaleString("en", { maximumSignificantDigits: digits });
}

/** @param {number} value @param {number} digits */
function scientific(value, digits) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e").map(Number);
  return `${mantissa}×${power(exponent)}`;
}

/** No model is believed down to zero. @param {Maybe | undefined} value */
export const probability = (value) => (typeof value === "number" && value < 1e-15 ? `< ${power(-15)}` : number(value, 2));

/** @param {Maybe | undefined} share */
export const percent = (share) => (typeof share !== "number" ? UNKNOWN : share > 0 && share < 1e-4 ? "< 0.01%" : `${number(100 * share)}%`);

/** @param {Maybe | undefined} value */
export const speed = (value) => (typeof value === "number" ? `${value.toFixed(value < 5 ? 2 : 1)} m/s` : UNKNOWN);

/** @type {[number, string][]} */
const SPANS = [[31557600, "years"], [86400, "days"], [3600, "h"], [60, "min"]];

/** @param {number} seconds */
export function duration(seconds) {
  const span = SPANS.find(([length]) => seconds >= 2 * length);
  return span ? `${number(seconds / span[0], 2)} ${span[1]}` : `${Math.round(seconds)} s`;
}

/** @param {string} time RFC 3339 in UTC. */
export const clock = (time) => time.slice(11, 19);

/** @param {string} time */
export const stamp = (time) => `${time.slice(0, 10)} ${clock(time)}`;

/** @param {string} code */
export const words = (code) => code.charAt(0).toUpperCase() + code.slice(1).replaceAll("_", " ").replace("ut out ", "ut-out ");
