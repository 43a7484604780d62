import { byId, request, say, toast } from "./page.js";

const VALID_SECONDS = 60;

const dialog = /** @type {HTMLDialogElement} */ (byId("command"));
const form = /** @type {HTMLFormElement} */ (byId("command-form"));
const sendButton = /** @type {HTMLButtonElement} */ (byId("command-send"));
const field = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

/** @type {(Command & { id: string }) | null} */
let pending = null;
let agentAheadMs = 0;
let commanded = () => {};

/** Expiry is by the agent's clock, which need not agree with the browser's. @param {string} time */
export function noteAgentTime(time) {
  agentAheadMs = Date.parse(time) - Date.now();
}

/** @param {() => void} listener */
export function whenCommanded(listener) {
  commanded = listener;
}

/** @param {string} title @param {string} about @param {Command} command */
export function askToSend(title, about, command) {
  // One id for as long as the dialog is open, so that a second try after a lost answer cannot act twice.
  pending = { ...command, id: crypto.getRandomValues(new Uint32Array(4)).join("-") };
  const asksLength = command.command === "shelve" && command.seconds === undefined;
  say(byId("command-title"), title);
  say(byId("command-about"), about);
  say(byId("command-error"), "");
  byId("command-length").hidden = !asksLength;
  field("why").value = "";
  field("why").required = asksLength || command.command === "reset";
  dialog.showModal();
}

async function send() {
  const response = await request("api/commands", {
    method: "POST",
    headers: { "Content-Type": "application/json", "Command-Token": field("token").value },
    body: JSON.stringify({
      ...pending,
      ...(byId("command-length").hidden ? {} : { seconds: Number(field("seconds").value) }),
      who: field("who").value,
      why: field("why").value || null,
      expires_at: new Date(Date.now() + agentAheadMs + 1000 * VALID_SECONDS).toISOString(),
    }),
  });
  return response.headers.get("Content-Type")?.includes("json") ? response.json() : { ok: false, message: await response.text() };
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  sendButton.disabled = true;
  /** @type {{ ok: boolean, message: string }} */
  const reply = await send().catch(() => ({ ok: false, message: "The agent did not answer. The audit trail will show whether it acted." }));
  sendButton.disabled = false;
  if (reply.ok) {
    dialog.close();
    toast(reply.message);
    commanded();
  } else {
    say(byId("command-error"), reply.message);
  }
});
byId("command-cancel").addEventListener("click", () => dialog.close());

// The token lives in this field alone, and is gone with the page.
const linked = /^#token=(.+)/.exec(location.hash);
if (linked) {
  field("token").value = linked[1];
  history.replaceState(null, "", location.href.split("#")[0]);
}
