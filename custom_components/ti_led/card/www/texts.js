/** The card's texts, from the integration's translations. Home Assistant fills gaps with English. */

/** @import { Hass, Problem } from "./types.js" */

const DOMAIN = "ti_led";
const CATEGORIES = ["config_panel", "exceptions"];

/** @type {Record<string, string | undefined>} */
let texts = {};
/** @type {string | undefined} */
let loadedLanguage;
/** @type {Promise<unknown> | undefined} */
let loading;

/**
 * Returns whether the texts are there in the user's language. If not, it fetches them, and calls
 * back when they are.
 * @param {Hass} hass
 * @param {() => void} onLoaded
 */
export function haveTexts(hass, onLoaded) {
  if (hass.language === loadedLanguage) return true;
  loading ??= load(hass).finally(() => (loading = undefined));
  // It fails only with the connection, whose return brings a new `hass` and so a new try.
  loading.then(onLoaded, () => {});
  return false;
}

/** @param {Hass} hass */
async function load(hass) {
  const { language } = hass;
  const request = { type: "frontend/get_translations", language, integration: [DOMAIN] };
  const answers = await Promise.all(
    CATEGORIES.map((category) => hass.callWS({ ...request, category })),
  );
  texts = Object.assign({}, ...answers.map((answer) => answer.resources));
  loadedLanguage = language;
}

/**
 * @param {string} path
 * @param {Record<string, unknown>} values
 */
function lookUp(path, values) {
  // The exceptions are shared with forms, which show Markdown's backticks as code.
  return texts[`component.${DOMAIN}.${path}`]
    ?.replace(/`([^`]*)`/g, "“$1”")
    .replace(/{(\w+)}/g, (_, name) => String(values[name] ?? ""));
}

/**
 * @param {string} key
 * @param {Record<string, unknown>} [values] For its placeholders.
 */
export function text(key, values = {}) {
  return lookUp(`config_panel.${key}`, values) ?? key;
}

/** @param {Problem} problem */
export function problemText({ code, message, translation_key, translation_placeholders }) {
  // The integration has not registered its commands yet.
  if (code === "unknown_command") return text("notice.waiting");
  // The editor's refusals are shared with forms, so their values are escaped for Markdown.
  const isMarkdown = translation_key?.startsWith("remote_");
  const values = Object.entries(translation_placeholders ?? {}).map(([name, value]) => [
    name,
    isMarkdown ? value.replace(/\\(.)/g, "$1") : value,
  ]);
  const translated = lookUp(`exceptions.${translation_key}.message`, Object.fromEntries(values));
  return translated ?? (message || text("notice.failed"));
}
