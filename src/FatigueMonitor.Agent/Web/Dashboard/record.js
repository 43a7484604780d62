import { stamp, words } from "./format.js";
import { waveformOption } from "./load-figures.js";
import { button, byId, get, make, say, show, toast } from "./page.js";
import { draw, loadChartLibrary } from "./plot.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("evidence"));
const choice = /** @type {HTMLSelectElement} */ (byId("evidence-detail"));
byId("evidence-close").addEventListener("click", () => dialog.close());

export async function refreshLog() {
  /** @type {LogView} */
  const { captures, events } = await get("log");
  show(byId("captures"), captures.length ? captures.map(captureRow) : [make("li.note", "The waveform around each overload or cut-out will be kept here.")]);
  show(byId("events"), events.map(({ time, kind, subject, message, who, why }) => make(
    "li",
    make("p.note", [stamp(time), words(kind), subject, who && `by ${who}`].filter(Boolean).join(" · ")),
    make("p", message, why !== null && make("em", ` Reason: ${why}`)),
  )));
}

/** @param {Capture} capture */
const titleOf = ({ reason }) => reason.charAt(0).toUpperCase() + reason.slice(1);

/** @param {Capture} capture */
function captureRow(capture) {
  const view = button("View", () => showEvidence(capture).catch((failure) => toast(failure.message)));
  view.dataset.capture = capture.id;
  return make("li", make("div", make("p", titleOf(capture)), make("p.note", stamp(capture.time))), view);
}

/** @param {Capture} capture */
async function showEvidence(capture) {
  /** @type {[EvidenceView, void]} */
  const [{ waveforms, overload_mpa }] = await Promise.all([get("evidence", { capture: capture.id }), loadChartLibrary()]);
  const stresses = waveforms.filter((waveform) => waveform.unit === "MPa");
  const flow = waveforms.find((waveform) => waveform.unit !== "MPa") ?? null;
  say(byId("evidence-title"), `${titleOf(capture)}, ${stamp(capture.time)} UTC`);
  byId("evidence-download").setAttribute("href", `api/evidence.csv?${new URLSearchParams({ capture: capture.id })}`);
  choice.replaceChildren(...stresses.map(({ name }) => new Option(name, name, false, capture.reason.endsWith(` of ${name}`))));

  const drawChosen = () => {
    const stress = stresses[choice.selectedIndex] ?? { name: "", unit: "MPa", seconds: [], values: [] };
    const option = waveformOption({ stress, flow, overload_mpa: overload_mpa[stress.name] ?? null }, null, "Time from the event (s)");
    draw("waveform", {
      note: "Every sample as it arrived, calibrated but not filtered. Scroll or pinch to zoom.",
      option: { ...option, dataZoom: [{ type: "inside", xAxisIndex: flow ? [0, 1] : [0], filterMode: "none" }] },
    });
  };
  choice.onchange = drawChosen;
  dialog.showModal();
  drawChosen();
}
