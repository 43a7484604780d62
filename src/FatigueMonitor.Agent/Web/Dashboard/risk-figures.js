import { percent, power, probability, speed, words } from "./format.js";
import { across, colour, decades, frame, legend, limits, line, smallText, upright } from "./plot.js";

const NO_FORECAST = "There is nothing to forecast from yet.";
const DECADES_UNDER_TARGET = 5;

/** @type {Record<string, string>} */
const UNCERTAINTIES = { miner_limit: "Miner's limit", curve_scatter: "S-N scatter", curve_fit: "S-N curve fit", forecast: "Future loads", estimated_damage: "Unwatched time" };

/** An axis that always shows the target. @param {string} name @param {number[]} values @param {number} target */
function riskAxis(name, values, target) {
  const exponents = [target / 2, target * 2, ...values].map(Math.log10);
  const lowest = Math.floor(Math.max(Math.min(...exponents), Math.log10(target) - DECADES_UNDER_TARGET));
  const unseen = values.every((value) => value < 10 ** lowest) ? ` All of it is under ${power(lowest)}.` : "";
  return { axis: upright(name, decades(lowest, Math.min(0, Math.ceil(Math.max(...exponents))))), unseen };
}

/** A log axis has no zero, so it is drawn as a value far below the frame. @param {number} value */
const drawable = (value) => Math.max(value, 1e-30);

/** @param {unknown} value */
const asProbability = (value) => probability(Number(value));

/** @param {ChartsView} charts @param {Status} status @returns {Figure} */
export function yearsFigure({ turbine, detail }, { risk }) {
  if (!risk || !turbine || !detail?.years.length) return { note: NO_FORECAST };
  const target = risk.cut_out.target_annual_pf;
  /** @param {YearRisk[]} years @param {"annual_pf" | "fatigue_annual_pf" | "overload_annual_pf"} key */
  const points = (years, key) => years.map((year) => [year.age_years, drawable(year[key] ?? 0)]);
  const { axis, unseen } = riskAxis("Probability (per year)", [...detail.years.map((year) => year.fatigue_annual_pf), ...turbine.years.map((year) => year.annual_pf)], target);
  return {
    note: `The target is for the whole turbine.${unseen}`,
    option: {
      grid: frame({ top: 30 }),
      legend: legend(),
      tooltip: { valueFormatter: asProbability },
      xAxis: across("Turbine's age (years)", { scale: true, minInterval: 1 }),
      yAxis: axis,
      series: [
        line("Turbine", "ink", "solid", points(turbine.years, "annual_pf"), { markLine: limits([{ label: `Target ${probability(target)}`, y: target }]) }),
        line("Fatigue here", "first", "dashed", points(detail.years, "fatigue_annual_pf")),
        ...(detail.years[0].overload_annual_pf === null ? [] : [line("Overload here", "second", "dotted", points(detail.years, "overload_annual_pf"))]),
      ],
    },
  };
}

/** @param {ChartsView} charts @param {Status} status @returns {Figure} */
export function sweepFigure({ turbine }, { risk, decision }) {
  if (!risk || !turbine?.sweep.length) return { note: "The cut-out speed has no known effect until loads are measured against the flow." };
  const [sweep, target] = [turbine.sweep, risk.cut_out.target_annual_pf];
  const { axis, unseen } = riskAxis("Probability (per year)", sweep.map((point) => point.worst_annual_pf), target);
  return {
    note: `For the whole turbine, in its worst remaining year.${unseen}`,
    option: {
      grid: frame({ top: 30, right: 48 }),
      legend: legend(),
      xAxis: across("Cut-out speed (m/s)", { scale: true }),
      yAxis: [axis, upright("Energy (% of that at the rated cut-out)", { nameGap: 34, scale: true, splitLine: { show: false } })],
      series: [
        line("Probability", "ink", "solid", sweep.map((point) => [point.speed_m_s, drawable(point.worst_annual_pf)]), {
          tooltip: { valueFormatter: asProbability },
          markLine: limits([{ label: "Target", y: target }, { label: `Now ${speed(decision.cut_out_speed_m_s)}`, x: decision.cut_out_speed_m_s }]),
        }),
        line("Energy", "second", "dashed", sweep.map((point) => [point.speed_m_s, 100 * point.energy_share]), { yAxisIndex: 1 }),
      ],
    },
  };
}

/** @param {Detail} detail @returns {Figure} */
export function uncertaintiesFigure({ leading_uncertainties: leading }) {
  if (!leading.length) return { note: NO_FORECAST };
  return {
    note: "Knowing the top one better narrows the forecast most.",
    option: {
      grid: frame({ left: 104, right: 48 }),
      tooltip: { show: false },
      xAxis: across("Share of the variance (%)"),
      yAxis: {
        type: "category",
        inverse: true,
        data: leading.map(({ name }) => UNCERTAINTIES[name] ?? words(name)),
        axisLine: { show: false },
        axisLabel: { color: colour("ink"), fontSize: 12 },
      },
      series: [{
        type: "bar",
        data: leading.map(({ share }) => 100 * share),
        barMaxWidth: 18,
        itemStyle: { color: colour("first"), borderRadius: [0, 4, 4, 0] },
        label: { ...smallText(), show: true, position: "right", formatter: ({ dataIndex }) => percent(Math.round(1000 * leading[dataIndex].share) / 1000) },
      }],
    },
  };
}
