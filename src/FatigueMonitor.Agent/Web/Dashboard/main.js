import { showAlarms } from "./alarms.js";
import { noteAgentTime, whenCommanded } from "./commands.js";
import { showDecision, showLost } from "./decision.js";
import { refreshCharts, refreshLive, showDetails } from "./details.js";
import { get } from "./page.js";
import { loadChartLibrary } from "./plot.js";
import { refreshLog } from "./record.js";

const LOST_AFTER_SECONDS = 5;

/** @type {Status | null} */
let status = null;

// The steady clock stops while a phone sleeps and the calendar may be set back, so an answer is as old as either says.
const now = () => [performance.now(), Date.now()];
let askedAt = now();
const ageSeconds = () => Math.max(...now().map((time, index) => time - askedAt[index])) / 1000;

function showLink() {
  const lost = ageSeconds() > LOST_AFTER_SECONDS;
  document.body.classList.toggle("lost", lost);
  if (lost) showLost(status, ageSeconds());
  else if (status) showDecision(status);
}

async function refreshStatus() {
  const asking = now();
  /** @type {Status} */
  const fresh = await get("status");
  showAlarms(fresh.alarms);
  showDetails(fresh);
  noteAgentTime(fresh.time);
  [status, askedAt] = [fresh, asking];
  showLink();
}

/**
 * Returns a function that brings the next turn forward.
 * @param {number} seconds @param {() => Promise<void>} refresh
 */
function repeat(seconds, refresh) {
  let wake = () => {};
  (async () => {
    for (;;) {
      const turn = new Promise((resolve) => {
        wake = () => resolve(null);
        setTimeout(resolve, 1000 * seconds);
      });
      await refresh().catch(console.warn);
      await turn;
    }
  })();
  return () => wake();
}

/** Only the status is worth a thin link while nobody looks. @param {() => Promise<void>} refresh */
const whileSeen = (refresh) => async () => (document.hidden ? undefined : refresh());

const wakers = [repeat(1, refreshStatus), repeat(3, whileSeen(refreshLog))];
const refreshAll = () => wakers.forEach((wake) => wake());
whenCommanded(refreshAll);
setInterval(showLink, 500);
document.addEventListener("visibilitychange", () => {
  showLink();
  refreshAll();
});

// The decision and the alarms do not wait for it.
await loadChartLibrary();
wakers.push(repeat(1, whileSeen(refreshLive)), repeat(1, whileSeen(refreshCharts)));
