// The fields of steps 2 and 3.
import { LEFT_OUT } from "../account.js";
import { choose, find } from "../dom.js";

/** @typedef {import("../account.js").Item} Item */
/** @typedef {import("../account.js").Options} Options */

/**
 * Replace a menu's options, unless they are the same: that would close it under the user's hand.
 * @type {(select: HTMLSelectElement, options: Options, value: string) => void}
 */
export function fillSelect(select, options, value) {
  const shown = [...select.options].map((option) => [option.value, option.text]);
  if (JSON.stringify(shown) !== JSON.stringify(options)) {
    select.replaceChildren(...options.map(([key, label]) => new Option(label, key)));
  }
  choose(select, value);
}

/** @type {(root: HTMLElement, settings: Record<string, string>) => void} */
export function showSettings(root, settings) {
  for (const [name, text] of Object.entries(settings)) {
    const field = root.querySelector(`[name=${name}]`);
    if (field instanceof HTMLSelectElement) choose(field, text);
    else if (field instanceof HTMLInputElement && field.value !== text) field.value = text;
  }
  for (const button of root.querySelectorAll("[name=restore]")) {
    button.toggleAttribute("hidden", !settings.exclude && !settings.include);
  }
}

/**
 * Hide the fields that no column calls for.
 * @type {(root: HTMLElement, account: Item[]) => void}
 */
export function showNeededFields(root, account) {
  const held = account.map(({ read_as }) => read_as?.split(" ")[0]);
  if (find(root, "[name=temperature]", HTMLInputElement).value) held.push("temperature");
  for (const field of root.querySelectorAll("[data-for]")) {
    const isNeeded = field
      .getAttribute("data-for")
      ?.split(" ")
      .some((each) => held.includes(each));
    const input = /** @type {HTMLInputElement} */ (find(field, "input, select"));
    field.toggleAttribute("hidden", !isNeeded && !input.value && input !== document.activeElement);
  }
}

/**
 * The `columns` setting that the account spells, once one column has a new meaning.
 * @type {(account: Item[], key: string, meaning: string) => string}
 */
export function chosenColumns(account, key, meaning) {
  const chosen = account.flatMap((item) => {
    const [kind, number] = item.key.split(" ");
    const read = item.key === key ? meaning : item.read_as;
    return kind === "column" && read && read !== LEFT_OUT ? [`${number}=${read}`] : [];
  });
  return chosen.join() || "-";
}

/**
 * "Automatic" says what it stands for, once that is known.
 * @param {HTMLElement} root
 * @param {Options} equations
 * @param {Record<string, string>} settings
 * @param {{equation: string, terms: number}} [result]
 */
export function showEquations(root, equations, settings, result) {
  const equation = settings.equation || result?.equation || equations[0][0];
  fillSelect(find(root, "[name=equation]", HTMLSelectElement), equations, equation);
  const automatic = result && !settings.terms ? `Automatic (${result.terms})` : "Automatic";
  /** @type {Options} */
  const counts = Array.from({ length: 12 }, (_, i) => [String(i + 1), String(i + 1)]);
  const terms = find(root, "[name=terms]", HTMLSelectElement);
  fillSelect(terms, [["", automatic], ...counts], settings.terms);
}
