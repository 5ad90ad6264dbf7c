// The home page's lookup. Enter follows an exact name only: a near miss is never guessed.
import { element, find } from "../dom.js";
import { findSalts, loadNames } from "../names.js";
import { start } from "../python.js";
import { readQuestion } from "../question.js";
import { navigate } from "../router.js";
import { ROOT } from "../site.js";

const MOST_SHOWN = 8;

/**
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
export function mount(root, signal) {
  const input = find(root, "input", HTMLInputElement);
  const list = find(root, ".ec-matches");
  const message = find(root, "[role=status]");

  /** @param {boolean} submitted */
  const search = async (submitted) => {
    const index = await loadNames().catch(() => null);
    if (signal.aborted) return;
    if (!index) {
      message.textContent = "The names could not be loaded: use the grid below.";
      return;
    }
    const { name, query } = readQuestion(index, input.value);
    const queryString = query ? `?${query}` : "";
    /** @param {import("../names.js").Salt} salt */
    const address = ({ slug }) => new URL(`electrolytes/${slug}/${queryString}`, ROOT);
    const { exact, partial, similar, lacking } = findSalts(index, name);
    if (exact && submitted) return navigate(address(exact));

    const salts = [...(exact ? [exact] : []), ...partial, ...similar];
    list.replaceChildren(...salts.slice(0, MOST_SHOWN).map((salt) => item(salt, address(salt))));
    if (!name.trim()) message.textContent = "";
    else if (exact) message.textContent = `Press Enter for ${exact.name}.`;
    else if (lacking) message.textContent = `No data for “${name}”. ${lacking}`;
    else if (!salts.length)
      message.textContent = `Unknown electrolyte “${name}”. No name in the catalogue is close to it.`;
    else if (submitted || similar.length)
      message.textContent = `No exact match for “${name}”. Did you mean:`;
    else
      message.textContent = `${salts.length} found${salts.length > MOST_SHOWN ? "; keep typing" : ""}.`;
  };

  input.addEventListener("input", () => search(false));
  root.addEventListener("submit", (event) => {
    event.preventDefault();
    search(true);
  });
  root.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const stops = [input, ...list.querySelectorAll("a")];
    stops[stops.findIndex((stop) => stop === document.activeElement) + step]?.focus();
  });
  if (matchMedia("(pointer: fine)").matches) input.focus({ preventScroll: true });
  search(false).then(start); // Python is then ready by the time a salt is chosen
}

/** @type {(salt: import("../names.js").Salt, url: URL) => HTMLElement} */
function item(salt, url) {
  const formula = element("strong");
  formula.innerHTML = salt.formula;
  const link = element(
    "a",
    { href: url.href },
    formula,
    ` ${salt.name} `,
    element("small", {}, salt.range),
  );
  return element("li", {}, link);
}
