// The look that all charts share. They are drawn on a canvas, tooltips included, so no text of theirs is ever read as markup.

import { number, power } from "./format.js";
import { byId, make, say } from "./page.js";

/** @type {Promise<void> | undefined} */
let loading;

export const isChartLibraryLoaded = () => "echarts" in window;

export function loadChartLibrary() {
  return (loading ??= new Promise((resolve) => {
    const attempt = () => document.head.append(Object.assign(document.createElement("script"), {
      src: "echarts.js",
      onload: () => resolve(),
      onerror: () => setTimeout(attempt, 5000),
    }));
    attempt();
  }));
}

/** @param {string} name One of the style sheet's. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();

/** @param {string} id */
function partsOf(id) {
  const card = byId(id);
  if (!card.querySelector(".plot")) {
    const plot = make("div.plot");
    plot.setAttribute("role", "img");
    plot.setAttribute("aria-label", `Chart: ${card.querySelector("h3")?.textContent ?? "waveform"}`);
    card.append(make("p.note"), plot);
    new ResizeObserver(() => echarts.getInstanceByDom(plot)?.resize()).observe(plot);
  }

  return /** @type {HTMLElement[]} */ ([...card.children].slice(-2));
}

/** @param {string} id A card's. @param {string} text */
export function note(id, text, clears = false) {
  const [line, plot] = partsOf(id);
  say(line, text);
  if (clears) echarts.getInstanceByDom(plot)?.clear();
}

/** @param {string} id A card's. @param {Figure} figure */
export function draw(id, { note: text, option }) {
  const plot = partsOf(id)[1];
  note(id, text, !option);
  plot.classList.toggle("empty", !option);
  if (option) {
    (echarts.getInstanceByDom(plot) ?? echarts.init(plot)).setOption({
      animation: false,
      useUTC: true,
      textStyle: { fontFamily: getComputedStyle(document.body).fontFamily },
      ...option,
      tooltip: {
        trigger: "axis",
        renderMode: "richText",
        confine: true,
        backgroundColor: colour("card"),
        borderColor: colour("line"),
        textStyle: { color: colour("ink"), fontSize: 12 },
        axisPointer: { label: { formatter: (/** @type {{ value: unknown }} */ { value }) => number(Number(value)) } },
        valueFormatter: (/** @type {unknown} */ value) => number(typeof value === "number" ? value : null),
        ...option.tooltip,
      },
    }, { notMerge: true });
  }
}

export const frame = (more = {}) => ({ left: 54, right: 14, top: 14, bottom: 42, ...more });

export const smallText = () => ({ color: colour("muted"), fontSize: 11 });

export const legend = () => ({ top: 2, left: "center", itemWidth: 22, itemHeight: 8, textStyle: smallText() });

/** @param {string} name With its unit. @param {number} nameGap */
const axis = (name, nameGap) => ({
  type: /** @type {const} */ ("value"),
  name,
  nameGap,
  nameLocation: /** @type {const} */ ("middle"),
  nameTextStyle: smallText(),
  axisLabel: { ...smallText(), hideOverlap: true },
  axisLine: { show: false },
  axisTick: { show: false },
  splitLine: { lineStyle: { color: colour("line") } },
});

/** @param {string} name */
export const across = (name, more = {}) => ({ ...axis(name, 26), ...more });

/** @param {string} name */
export const upright = (name, more = {}) => ({ ...axis(name, 40), ...more });

/** Makes an axis logarithmic, between two powers of ten. @param {number} from @param {number} to */
export const decades = (from, to) => ({
  type: "log",
  min: 10 ** from,
  max: 10 ** to,
  axisLabel: { ...smallText(), hideOverlap: true, formatter: (/** @type {number} */ value) => power(Math.round(Math.log10(value))) },
});

/**
 * Series differ in their dashes as well as their colours.
 * @param {string} name @param {string} tone @param {"solid" | "dashed" | "dotted"} dashes @param {Maybe[][]} data
 * @returns {import("echarts").LineSeriesOption}
 */
export const line = (name, tone, dashes, data, more = {}) => ({
  type: "line", name, data, symbol: data.length === 1 ? "circle" : "none", color: colour(tone), lineStyle: { type: dashes, width: 2 }, emphasis: { disabled: true }, ...more,
});

/**
 * Labelled lines across a chart.
 * @param {{ label: string, x?: Maybe, y?: Maybe }[]} marks
 * @returns {import("echarts").MarkLineComponentOption}
 */
export const limits = (marks) => ({
  silent: true,
  symbol: "none",
  precision: 20,
  data: marks.filter(({ x, y }) => typeof (x ?? y) === "number").map(({ label, x, y }) => {
    const color = colour(typeof y === "number" ? "limit" : "muted");
    return {
      ...(typeof y === "number" ? { yAxis: y } : { xAxis: Number(x) }),
      lineStyle: { color, type: "dashed" },
      label: { formatter: label, position: "insideStartTop", color, fontSize: 11 },
    };
  }),
});
