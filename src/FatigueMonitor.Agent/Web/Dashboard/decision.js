import { clock, duration, percent, probability, speed, stamp, words } from "./format.js";
import { byId, make, say, show } from "./page.js";

const STATES = { run: "Run", cut_out: "Cut out", unknown: "Unknown" };
const MOST_REASONS = 3;

/** @param {Status} status */
export function showDecision(status) {
  const { state, reasons, cut_out_speed_reason } = status.decision;
  const lines = reasons.slice(0, MOST_REASONS).map(({ code, detail, message }) => make("p", make("strong", `${words(code)}${detail ? `, ${detail}` : ""}. `), message));
  if (reasons.length > MOST_REASONS) lines.push(make("p", `And ${reasons.length - MOST_REASONS} more.`));
  if (reasons.length === 0) lines.push(make("p", cut_out_speed_reason ?? "No limit is passed."));
  showVerdict(state, STATES[state], lines, status.turbine);
  say(byId("link"), `Live, ${clock(status.time)} UTC`);
  show(byId("figures"), figuresOf(status));
}

/** @param {Status | null} last @param {number} ageSeconds */
export function showLost(last, ageSeconds) {
  const before = last ? ` All below is as of ${stamp(last.time)} UTC, when the decision was “${STATES[last.decision.state]}”.` : "";
  showVerdict("stale", "No contact", [make("p", make("strong", "The agent does not answer, so the decision is unknown."), before)], last?.turbine ?? "FatigueMonitor");
  say(byId("link"), `Stale for ${duration(ageSeconds)}`);
}

/** @param {string} state @param {string} word @param {HTMLElement[]} lines @param {string} turbine */
function showVerdict(state, word, lines, turbine) {
  byId("decision").dataset.state = state;
  say(byId("state"), word);
  say(byId("turbine"), turbine);
  show(byId("reasons"), lines);
  document.title = `${word}: ${turbine}`;
}

/** @param {Status} status */
function figuresOf({ decision, flow, risk, details }) {
  const worn = details.reduce((most, detail) => (detail.damage.total > most.damage.total ? detail : most));
  const rated = risk?.cut_out.rated_speed_m_s;
  const provisional = details.some((detail) => detail.forecast?.provisional !== false);
  return [
    ["Flow", speed(flow?.average_m_s), !flow ? "not measured" : flow.average_m_s === null ? "no data" : "averaged"],
    ["Cut-out speed", speed(decision.cut_out_speed_m_s), rated ? `rated ${speed(rated)}` : ""],
    ["Failure next year", probability(risk?.pf_next_year), provisional ? "provisional" : `target ${probability(risk?.cut_out.target_annual_pf)}`],
    ["Most life used", percent(worn.damage.total), worn.name],
  ].map(([label, value, under]) => make("div", make("dt", label), make("dd", value, make("small", under))));
}
