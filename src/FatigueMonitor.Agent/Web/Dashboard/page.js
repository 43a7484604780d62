// Elements are built from text nodes and never from markup, so that a name stays a name.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * @param {string} kind A tag, then any classes, each after a dot.
 * @param {(Node | string | false | null)[]} children
 */
export function make(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  element.className = classes.join(" ");
  element.append(...children.filter((child) => child !== false && child !== null));
  return element;
}

/** @param {string} label @param {() => void} act */
export function button(label, act, primary = false) {
  const element = make(primary ? "button.primary" : "button", label);
  element.addEventListener("click", act);
  return element;
}

/**
 * Replaces only the children that differ, so that an update never takes a button from under a finger.
 * A child whose handlers depend on more than its text must say so in an attribute.
 * @param {HTMLElement} parent @param {HTMLElement[]} children
 */
export function show(parent, children) {
  children.forEach((child, index) => {
    const old = parent.children[index];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  });
  [...parent.children].slice(children.length).forEach((extra) => extra.remove());
}

/** @param {HTMLElement} element @param {string} text */
export function say(element, text) {
  // A screen reader repeats a status whenever it is written.
  if (element.textContent !== text) element.textContent = text;
}

let toastTimer = 0;

/** @param {string} message */
export function toast(message) {
  say(byId("toast"), message);
  clearTimeout(toastTimer);
  toastTimer = setTimeout(() => say(byId("toast"), ""), 5000);
}

/** @param {string} path @param {RequestInit} [options] */
export function request(path, options) {
  // A page opened with a login in its address may not fetch relative to that address.
  return fetch(new URL(path, location.origin + location.pathname), { signal: AbortSignal.timeout(15000), ...options });
}

/** @param {string} path @param {Record<string, string>} [query] */
export async function get(path, query) {
  const response = await request(`api/${path}${query ? `?${new URLSearchParams(query)}` : ""}`);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}
