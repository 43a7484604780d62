import { duration, number, percent, speed } from "./format.js";
import { across, colour, decades, frame, legend, limits, line, smallText, upright } from "./plot.js";

const NO_CYCLES = "No cycle has been counted yet.";

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Stress above flow, on one time axis.
 * @param {LiveView} view @param {Maybe} cutOutSpeed @param {string} timeLabel @returns {ChartOption}
 */
export function waveformOption({ stress, flow, overload_mpa: limit }, cutOutSpeed, timeLabel) {
  const times = [stress, flow].flatMap((waveform) => (waveform?.seconds.length ? [waveform.seconds[0], waveform.seconds[waveform.seconds.length - 1]] : []));
  const span = { min: Math.floor(Math.min(-1, ...times)), max: Math.ceil(Math.max(0, ...times)) };
  /** @param {Waveform} waveform */
  const points = ({ seconds, values }) => seconds.map((time, index) => [time, values[index]]);
  const thin = { lineStyle: { width: 1.3 } };
  const stressLimits = limit === null ? [] : [limit, -limit].map((y) => ({ label: `Overload ${number(y)} MPa`, y }));
  const stressLine = line("Stress (MPa)", "first", "solid", points(stress), { ...thin, markLine: limits(stressLimits) });
  const stressAxis = upright("Stress (MPa)", { scale: true, splitNumber: 3 });
  if (!flow) return { grid: frame(), xAxis: across(timeLabel, span), yAxis: stressAxis, series: [stressLine] };

  const fastest = Math.max(cutOutSpeed ?? 0, ...flow.values.map(Number));
  const step = fastest > 8 ? 10 : 1;
  return {
    grid: [frame({ bottom: "50%" }), frame({ top: "57%" })],
    axisPointer: { link: [{ xAxisIndex: "all" }] },
    xAxis: [across("", { ...span, axisLabel: { show: false } }), across(timeLabel, { ...span, gridIndex: 1 })],
    yAxis: [stressAxis, upright("Flow (m/s)", { gridIndex: 1, splitNumber: 2, max: step * Math.ceil((1.25 * fastest) / step) })],
    series: [
      stressLine,
      line("Flow (m/s)", "second", "solid", points(flow), { ...thin, xAxisIndex: 1, yAxisIndex: 1, markLine: limits([{ label: `Cut-out ${speed(cutOutSpeed)}`, y: cutOutSpeed }]) }),
    ],
  };
}

/** @param {ChartsView} charts @param {Detail} detail @returns {Figure} */
export function spectrumFigure({ matrix: { spectrum } }, { cycles }) {
  if (!spectrum.length) return { note: NO_CYCLES };
  const damage = sum(spectrum.map((level) => level.damage));
  const counts = spectrum.map((level) => level.cumulative_cycles);
  return {
    note: `${number(cycles)} cycles, by stress at the gauge.`,
    option: {
      grid: frame({ top: 30, right: 48 }),
      legend: legend(),
      xAxis: across("Stress range (MPa)"),
      yAxis: [
        upright("Cycles of this range or more (count)", decades(Math.max(-1, Math.floor(Math.log10(counts[0]))), Math.max(1, Math.ceil(Math.log10(Math.max(...counts)))))),
        upright("Share of the damage (%)", { nameGap: 32, splitLine: { show: false } }),
      ],
      series: [
        line("Cycles", "ink", "solid", spectrum.map((level) => [level.range_from_mpa, level.cumulative_cycles]).reverse(), { step: "start", z: 3 }),
        {
          type: "bar",
          name: "Damage",
          yAxisIndex: 1,
          barCategoryGap: "15%",
          itemStyle: { color: colour("shade-middle"), opacity: 0.65 },
          data: spectrum.map((level) => [(level.range_from_mpa + level.range_to_mpa) / 2, damage > 0 ? (100 * level.damage) / damage : 0]),
        },
      ],
    },
  };
}

/**
 * Boxes shaded from light to dark, so that the order survives without colour.
 * @param {number[][]} boxes Each is x from, x to, y from, y to and a value.
 * @param {{ x: string, y: string, shade: string, log?: boolean }} labels @returns {ChartOption}
 */
function heatMap(boxes, { x, y, shade, log }) {
  const data = boxes.map((box) => [...box, log ? Math.log10(Math.max(1, box[4])) : box[4]]);
  const most = Math.max(...boxes.map((box) => box[4]));
  return {
    grid: frame({ top: 34 }),
    xAxis: across(x, { scale: true }),
    yAxis: upright(y),
    visualMap: {
      min: 0,
      max: Math.max(1e-9, ...data.map((box) => box[5])),
      dimension: 5,
      orient: "horizontal",
      top: 0,
      left: "center",
      itemWidth: 9,
      itemHeight: 90,
      hoverLink: false,
      text: [number(most, 2), `${shade}   ${log ? 1 : 0}`],
      textStyle: smallText(),
      inRange: { color: ["shade-low", "shade-middle", "shade-high"].map(colour) },
    },
    tooltip: {
      trigger: "item",
      formatter: (item) => {
        const [xFrom, xTo, yFrom, yTo, value] = boxes[[item].flat()[0].dataIndex].map((edge) => number(edge));
        return `${x}: ${xFrom} to ${xTo}\n${y}: ${yFrom} to ${yTo}\n${shade}: ${value}`;
      },
    },
    series: [{
      type: "custom",
      data,
      encode: { x: [0, 1], y: [2, 3] },
      renderItem: (_, api) => {
        const [[left, bottom], [right, top]] = [api.coord([api.value(0), api.value(2)]), api.coord([api.value(1), api.value(3)])];
        return { type: "rect", shape: { x: left, y: top, width: right - left + 0.4, height: bottom - top + 0.4 }, style: { fill: `${api.visual("color")}` } };
      },
    }],
  };
}

/** @param {ChartsView} charts @returns {Figure} */
export function matrixFigure({ matrix: { cells } }) {
  const boxes = cells.map((cell) => [cell.mean_from_mpa, cell.mean_to_mpa, cell.range_from_mpa, cell.range_to_mpa, cell.cycles]);
  return boxes.length
    ? { note: "The residue is included as half cycles.", option: heatMap(boxes, { x: "Mean stress (MPa)", y: "Stress range (MPa)", shade: "Cycles (log)", log: true }) }
    : { note: NO_CYCLES };
}

/** @param {ChartsView} charts @returns {Figure} */
export function binsFigure({ detail }) {
  const total = detail ? sum(detail.bins.map((bin) => bin.damage)) + detail.spanning_damage : 0;
  /** Operating and parked records share a box. @type {Map<string, number[]>} */
  const boxes = new Map();
  for (const { flow_from_m_s: flow, flow_to_m_s, turbulence_from: turbulence, turbulence_to, damage } of detail?.bins ?? []) {
    if (flow === null || turbulence === null || total === 0) continue;
    const box = boxes.get(`${flow} ${turbulence}`) ?? [flow, flow_to_m_s ?? 1.1 * flow, 100 * turbulence, 100 * (turbulence_to ?? turbulence + 0.1), 0];
    box[4] += (100 * damage) / total;
    boxes.set(`${flow} ${turbulence}`, box);
  }

  if (!boxes.size) return { note: "No record has both a flow and a damage yet." };
  const outside = Math.max(0, 1 - sum([...boxes.values()].map((box) => box[4])) / 100);
  return {
    note: `Not shown: ${percent(outside)} of the damage spans records or has no bin.`,
    option: heatMap([...boxes.values()], { x: "Mean flow (m/s)", y: "Turbulence intensity (%)", shade: "Damage (%)" }),
  };
}

/** @param {ChartsView} charts @param {Detail} detail @returns {Figure} */
export function coverageFigure({ records }, { coverage }) {
  const note = `${percent(coverage.share)} of its service is measured: ${duration(coverage.measured_s)}, against ${duration(coverage.outage_s)} of outages and ${duration(coverage.earlier_s)} before monitoring.`;
  const data = records.flatMap(({ start, coverage: share }) => (start ? [[Date.parse(start), 100 * share]] : []));
  if (!data.length) return { note };
  return {
    note,
    option: {
      grid: frame(),
      tooltip: { axisPointer: {} },
      xAxis: across("Start of the newest records (UTC)", { type: "time", splitNumber: 4, splitLine: { show: false } }),
      yAxis: upright("Valid samples (%)", { min: 0, max: 100 }),
      series: [{ type: "bar", name: "Valid (%)", data, barMaxWidth: 24, barCategoryGap: "10%", color: colour("shade-middle") }],
    },
  };
}
