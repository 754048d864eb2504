/** Makes elements. Nothing here parses HTML, so users' names stay text. */

import { text } from "./texts.js";

const SVG = "http://www.w3.org/2000/svg";
/** The core's limit. */
const LONGEST_NAME = 200;
const DOUBLE_TAP_MS = 400;
const DOUBLE_TAP_PX = 24;

const ICONS = {
  chip: "M8 6h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H8a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2zM10 3v3m4-3v3m-4 12v3m4-3v3M3 10h3m-3 4h3m12-4h3m-3 4h3M11 11h2v2h-2z",
  sliders: "M4 7h8m4 0h4M4 17h4m4 0h8M16 4v6M8 14v6",
  back: "M20 12H5m6-7-7 7 7 7",
  previous: "m14 6-6 6 6 6",
  next: "m10 6 6 6-6 6",
  alert: "M12 4 3 19h18zM12 10v4m0 2.5v.1",
  binary: "M3 17h6V7h6v10h6",
  motion: "M13.5 4.5v.1M9 21l2.5-6.5L14 17v4m-2.5-6.5 1-6.5L8.5 9.5V12m4-4 2 3.5 3 1",
  button: "M4 18h16M7 18v-4h10v4M12 4v6M9.5 7.5 12 10l2.5-2.5",
};

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * @param {keyof SVGElementTagNameMap} tag
 * @param {Record<string, string | number>} attributes
 * @param {...Node} children
 */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const path = makeSvg("path", { d: ICONS[name] });
  return makeSvg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, path);
}

/**
 * @param {keyof typeof ICONS} name
 * @param {string} label
 * @param {() => void} onclick
 */
export function iconButton(name, label, onclick) {
  return make(
    "button",
    { className: "round", ariaLabel: label, title: label, onclick },
    icon(name),
  );
}

/**
 * @param {string} key Of its text.
 * @param {(event: MouseEvent) => void} onclick
 */
export function textButton(key, onclick) {
  return make("button", { type: "button", className: "text", onclick }, text(key));
}

/** @param {string} key Of its text. */
export function submitButton(key) {
  return make("button", { className: "text once" }, text(key));
}

/**
 * @param {() => void} onSubmit
 * @param {...Node} children
 */
export function form(onSubmit, ...children) {
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    onSubmit();
  };
  return make("form", { onsubmit }, ...children);
}

/**
 * Returns a box in which typing replaces the old name, even after a click on it.
 * @param {string} key Of its label.
 */
export function nameField(key) {
  const field = make("input", { type: "text", ariaLabel: text(key), maxLength: LONGEST_NAME });
  // A second click places the caret as usual.
  let fresh = true;
  field.onfocus = () => (fresh = true);
  field.oninput = () => (fresh = false);
  field.onclick = () => {
    if (fresh) field.select();
    fresh = false;
  };
  return field;
}

/**
 * Drops the second tap of a double one, if the first was on a button of the class `once`, or on one
 * that has since gone. It would press whatever has taken that one's place.
 * @param {HTMLElement} element
 */
export function ignoreSecondTaps(element) {
  /** @type {Element | null} */
  let first = null;
  /** @type {PointerEvent[]} */
  let presses = [];
  const onClick = (/** @type {MouseEvent} */ click) => {
    const button = click.target instanceof Element ? click.target.closest("button") : null;
    const hasGone = first && !first.matches(".light") && !first.getClientRects().length;
    const isSecond = click.detail > 1 || (click.detail > 0 && isDoubleTap(presses));
    if (isSecond && (hasGone || (button === first && first?.matches(".once")))) {
      click.preventDefault();
      click.stopPropagation();
    } else first = button;
  };
  element.addEventListener("pointerdown", (press) => (presses = [press, ...presses.slice(0, 1)]));
  element.addEventListener("click", onClick, { capture: true });
}

/**
 * Not every browser counts a finger's taps in a click's `detail`.
 * @param {PointerEvent[]} presses The latest comes first.
 */
function isDoubleTap([second, first]) {
  if (!first || second.pointerType !== "touch") return false;
  const distance = Math.hypot(second.screenX - first.screenX, second.screenY - first.screenY);
  return distance < DOUBLE_TAP_PX && second.timeStamp - first.timeStamp < DOUBLE_TAP_MS;
}

/**
 * Leaves text that is already right alone, or a screen reader would say it again.
 * @param {HTMLElement} element
 * @param {string} content
 */
export function setText(element, content) {
  if (element.textContent !== content) element.textContent = content;
}

/**
 * Asks the front end for something, such as a dialog.
 * @param {HTMLElement} from
 * @param {string} type
 * @param {object} detail
 */
export function fire(from, type, detail) {
  from.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}
