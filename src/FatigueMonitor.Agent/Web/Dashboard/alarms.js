import { askToSend } from "./commands.js";
import { stamp, words } from "./format.js";
import { button, byId, make, say, show } from "./page.js";

const SIGNS = { critical: "■", warning: "▲", info: "●" };
const STATES = { unacknowledged: "Not acknowledged", acknowledged: "Acknowledged", returned_unacknowledged: "Over, not acknowledged", shelved: "Shelved" };

/** @param {Alarm[]} alarms */
export function showAlarms(alarms) {
  say(byId("alarms-title"), alarms.length ? `Alarms (${alarms.length})` : "Alarms");
  show(byId("alarms"), alarms.length ? alarms.map(rowOf) : [make("li.quiet", "No alarms.")]);
}

/** @param {Alarm} alarm */
function rowOf(alarm) {
  const title = `${words(alarm.code)}${alarm.subject ? `, ${alarm.subject}` : ""}`;
  const state = `${STATES[alarm.state]}${alarm.shelved_until ? ` until ${stamp(alarm.shelved_until)}` : ""}`;
  const row = make(
    "li.alarm",
    make(
      "div",
      make("header", make("span.severity", `${SIGNS[alarm.severity]} ${alarm.severity}`), make("h3", title), make("span.note", `${state} · ${stamp(alarm.raised_at)}`)),
      make("p", alarm.message, " ", alarm.active && make("strong", alarm.action)),
    ),
    make("div.buttons", ...buttonsOf(alarm, title)),
  );
  Object.assign(row.dataset, { name: alarm.name, severity: alarm.severity, state: alarm.state });
  return row;
}

/** @param {Alarm} alarm @param {string} title */
function buttonsOf({ name, code, subject, state, active }, title) {
  /** @param {string} label @param {string} about @param {Command} command */
  const offer = (label, about, command) => button(label, () => askToSend(`${label}: ${title}`, about, command), command.command === "acknowledge");
  return [
    state.endsWith("unacknowledged") && offer("Acknowledge", "This says that you have seen it. The decision stays as it is.", { command: "acknowledge", alarm: name }),
    state === "shelved"
      ? offer("Unshelve", "Its notifications start again.", { command: "shelve", alarm: name, seconds: 0 })
      : offer("Shelve", "This silences its notifications for a time. The decision stays as it is.", { command: "shelve", alarm: name }),
    code === "overload" && active && subject !== null
      && offer("Reset", "This clears the overload, and the turbine may then be advised to run. Do it only after the part has been inspected.", { command: "reset", detail: subject }),
  ];
}
