import { number, percent, probability, UNKNOWN, words } from "./format.js";
import { binsFigure, coverageFigure, matrixFigure, spectrumFigure, waveformOption } from "./load-figures.js";
import { button, byId, get, make, show } from "./page.js";
import { draw, isChartLibraryLoaded, note } from "./plot.js";
import { sweepFigure, uncertaintiesFigure, yearsFigure } from "./risk-figures.js";

const CHARTS_SECONDS = 15;
const CHART_CARDS = ["years", "sweep", "uncertainties", "spectrum", "matrix", "bins", "coverage"];

/** @type {Status | null} */
let status = null;
let chosen = "";
let drawn = { version: "", at: 0 };

const chosenDetail = () => status?.details.find((detail) => detail.name === chosen);

/** @param {Status} fresh */
export function showDetails(fresh) {
  status = fresh;
  const detail = chosenDetail() ?? mostPressing(fresh);
  chosen = detail.name;
  show(byId("tabs"), fresh.details.map((one) => tabOf(one, fresh.alarms)));
  show(byId("life-body"), lifeOf(detail));
  const warnings = [...(fresh.risk?.warnings ?? []), ...detail.warnings].map(({ message }) => make("li", message));
  show(byId("warnings"), warnings.length ? warnings : [make("li", fresh.risk ? "The assessment gave no warning." : "There is no assessment yet.")]);
}

export async function refreshLive() {
  /** @type {LiveView | null} */
  const live = await viewOfChosen("live", ["live"]);
  const detail = chosenDetail();
  if (!live || !detail || !status) return;
  const silent = [detail.stress_mpa === null && `the gauge (${words(detail.sensor.fault).toLowerCase()})`, status.flow?.average_m_s === null && "the flow sensor"].filter(Boolean);
  const guard = live.overload_mpa === null ? "No overload limit is set." : `The overload limit is ${number(live.overload_mpa)} MPa.`;
  byId("live").classList.toggle("old", silent.length > 0);
  draw("live", {
    note: silent.length ? `No present data from ${silent.join(" or ")}. Any trace is the last received.` : `${number(detail.stress_mpa)} MPa at the gauge. ${guard}`,
    option: live.stress.values.length ? waveformOption(live, status.decision.cut_out_speed_m_s, "Time before the newest sample (s)") : undefined,
  });
}

export async function refreshCharts() {
  const version = `${chosen} ${status?.risk?.assessed_at}`;
  if (version === drawn.version && performance.now() - drawn.at < 1000 * CHARTS_SECONDS) return;
  /** @type {ChartsView | null} */
  const charts = await viewOfChosen("charts", CHART_CARDS);
  const detail = chosenDetail();
  if (!charts || !detail || !status) return;
  draw("years", yearsFigure(charts, status));
  draw("sweep", sweepFigure(charts, status));
  draw("uncertainties", uncertaintiesFigure(detail));
  draw("spectrum", spectrumFigure(charts, detail));
  draw("matrix", matrixFigure(charts));
  draw("bins", binsFigure(charts));
  draw("coverage", coverageFigure(charts, detail));
  drawn = { version, at: performance.now() };
}

/** Null if it failed, or if another detail was chosen meanwhile. @param {string} path @param {string[]} cards */
async function viewOfChosen(path, cards) {
  const detail = chosen;
  if (!detail) return null;
  const view = await get(path, { detail }).catch(() => cards.forEach((card) => note(card, "Not up to date: the agent did not send it.")));
  return detail === chosen ? view : null;
}

/** @param {Status} status */
function mostPressing({ details, alarms }) {
  const alarmed = alarms.filter((alarm) => alarm.active).flatMap((alarm) => details.filter((detail) => detail.name === alarm.subject));
  return alarmed[0] ?? details.reduce((most, detail) => (detail.damage.total > most.damage.total ? detail : most));
}

/** @param {string} name */
function choose(name) {
  if (name === chosen || !status) return;
  [chosen, drawn] = [name, { version: "", at: 0 }];
  showDetails(status);
  if (isChartLibraryLoaded()) {
    // One detail's charts must never stand under another's name.
    ["live", ...CHART_CARDS].forEach((card) => note(card, "Loading.", true));
    refreshLive();
    refreshCharts();
  }
}

/** @param {Detail} detail @param {Alarm[]} alarms */
function tabOf({ name, damage }, alarms) {
  const tab = button(`${alarms.some((alarm) => alarm.active && alarm.subject === name) ? "▲ " : ""}${name}`, () => choose(name));
  tab.append(make("span", percent(damage.total)));
  tab.setAttribute("aria-pressed", `${name === chosen}`);
  return tab;
}

/** @param {Detail} detail */
function lifeOf({ damage, fatigue, remaining_life: life, forecast }) {
  /** @param {"measured" | "estimated"} kind */
  const part = (kind) => {
    const element = make(`span.${kind}`);
    element.style.width = `${(100 * damage[kind]) / Math.max(1, damage.total)}%`;
    return element;
  };
  /** @param {Maybe | undefined} value */
  const years = (value) => (value === undefined ? UNKNOWN : value === null ? "over 10,000 years" : `${number(value, 2)} years`);
  const facts = [
    [make("dt", make("span.key.measured"), "Measured"), percent(damage.measured)],
    [make("dt", make("span.key.estimated"), "Estimated, while unwatched"), percent(damage.estimated)],
    [make("dt", "Life left, 95% sure"), years(life?.p05_years)],
    [make("dt", "Life left, median"), years(life?.p50_years)],
    [make("dt", "Fatigue failure next year"), probability(fatigue.pf_next_year)],
    [make("dt", "By the end of design life"), probability(fatigue.pf_end_of_life)],
  ];
  return [
    make("p.note", `Miner's sum on the curve as configured.${forecast?.provisional ? " The forecast is provisional." : ""}`),
    make("p.big", percent(damage.total)),
    make("div.meter", part("measured"), part("estimated")),
    make("dl.facts", ...facts.map(([label, value]) => make("div", label, make("dd", value)))),
  ];
}
