// How a table was read: each column, line and sheet as written and as read, with a menu to correct it.
import { element, find } from "./dom.js";

export const LEFT_OUT = "ignore";
const TYPE_IN = "…";

/**
 * What `for_page` of electrocalc/views/account.py gives. An item with no `key` cannot be corrected.
 * @typedef {[value: string, label: string][]} Options
 * @typedef {{item: string, written: string, read_as: string | null, remark: string,
 *   doubtful: boolean, key: string, chosen: string, options: Options | null}} Item
 */

/**
 * @typedef {object} Offer
 * @property {Record<string, Options>} options what a column or a line may be said to be
 * @property {boolean} [takesText] whether any other meaning may be typed
 */

export class AccountTable {
  #box;
  #onCorrection;
  #shown = "";

  /**
   * @param {HTMLDetailsElement} box
   * @param {(key: string, meaning: string) => void} onCorrection "" undoes a correction
   */
  constructor(box, onCorrection) {
    this.#box = box;
    this.#onCorrection = onCorrection;
    box.classList.add("ec-account");
    box.replaceChildren(element("summary"), element("div", { class: "ec-account__items" }));
    box.addEventListener("input", (event) => event.stopPropagation());
  }

  /**
   * An unchanged account is left alone, so that no menu closes under the user's hand.
   * @param {Item[]} items
   * @param {Offer} [offer]
   */
  show(items, offer = { options: {} }) {
    this.#box.hidden = !items.length;
    const state = JSON.stringify([items, offer]);
    if (state === this.#shown) return;
    this.#shown = state;
    const list = find(this.#box, ".ec-account__items");
    const focused = list.contains(document.activeElement) && document.activeElement?.ariaLabel;
    const headings = ["As written", "As read"].map((text) => element("th", { scope: "col" }, text));
    const body = element("tbody", {}, ...items.map((item) => this.#row(item, offer)));
    const head = element("thead", {}, element("tr", {}, ...headings));
    list.replaceChildren(element("table", { class: "ec-account__table" }, head, body));
    find(this.#box, "summary").textContent = summary(items);
    const menus = [...list.querySelectorAll("select")];
    menus.find((menu) => menu.ariaLabel === focused)?.focus({ preventScroll: true });
  }

  /** @type {(item: Item, offer: Offer) => HTMLElement} */
  #row(item, offer) {
    const kind = item.doubtful ? "doubtful" : item.read_as ? "used" : "unused";
    const reading = item.key ? this.#menu(item, offer) : (item.read_as ?? "Not used");
    const remark = item.remark && element("small", {}, item.remark);
    return element(
      "tr",
      { "data-kind": kind },
      element("th", { scope: "row" }, element("small", {}, item.item), " ", item.written),
      element("td", {}, element("div", { class: "ec-account__reading" }, reading, remark)),
    );
  }

  /** @type {(item: Item, offer: Offer) => HTMLElement} */
  #menu(item, { options, takesText }) {
    const { key, chosen, read_as } = item;
    const usual = options[item.item.split(" ")[0]] ?? [];
    const now = usual.find(([value]) => value === read_as)?.[1] ?? read_as;
    /** @type {Options} */
    const choices = [
      [chosen, now ?? (chosen === LEFT_OUT ? "Left out" : "Not used")],
      ...(chosen ? /** @type {Options} */ ([["", "Undo my choice"]]) : []),
      ...(item.options ?? [[LEFT_OUT, "Leave out"], ...usual]).filter(([v]) => v !== chosen),
    ];
    if (takesText && !item.options) choices.push([TYPE_IN, "Something else…"]);
    const name = `${item.item}, ${item.written}, is read as`;
    const menu = element("select", { "aria-label": name });
    menu.append(...choices.map(([value, label]) => new Option(label, value)));
    menu.onchange = () => {
      if (menu.value === TYPE_IN) return this.#askForText(menu, item);
      this.#shown = ""; // the menu no longer shows what was read
      this.#onCorrection(key, menu.value);
    };
    return menu;
  }

  /** @type {(menu: HTMLSelectElement, item: Item) => void} */
  #askForText(menu, { key, read_as }) {
    const field = element("input", {
      type: "text",
      autocapitalize: "off",
      spellcheck: "false",
      "aria-label": menu.ariaLabel ?? "",
      placeholder: "a heading, then Enter",
    });
    field.value = read_as ?? "";
    field.onchange = () => this.#onCorrection(key, field.value.trim());
    this.#shown = "";
    menu.replaceWith(field);
    field.focus();
    field.select();
  }
}

/** @param {Item[]} items */
function summary(items) {
  const used = items.filter((item) => item.read_as).length;
  const doubtful = items.filter((item) => item.doubtful).length;
  const counts = [`${used} used`];
  if (used < items.length) counts.push(`${items.length - used} not used`);
  if (doubtful) counts.push(`${doubtful} to check`);
  return `How it was read: ${counts.join(", ")}`;
}

/**
 * The user's corrections with one more.
 * @type {(meanings: Record<string, string>, key: string, meaning: string) => Record<string, string>}
 */
export function corrected(meanings, key, meaning) {
  const others = Object.entries(meanings).filter(([other]) => other !== key);
  if (key === "sheet") return { sheet: meaning }; // the others were for the last sheet
  return Object.fromEntries(meaning ? [...others, [key, meaning]] : others);
}

/**
 * Corrections as an address holds them.
 * @param {Record<string, string>} meanings
 */
export function toAddress(meanings) {
  return Object.keys(meanings).length ? JSON.stringify(meanings) : "";
}

/**
 * @param {string | null} text
 * @returns {Record<string, string>}
 */
export function fromAddress(text) {
  try {
    const entries = Object.entries(JSON.parse(text ?? ""));
    return Object.fromEntries(entries.filter(([, meaning]) => typeof meaning === "string"));
  } catch {
    return {};
  }
}

/**
 * What stays the same while a table is edited, and differs for another: corrections go with it.
 * @param {{name?: string, text?: string, data?: string} | null} source
 */
export function identity(source) {
  if (source?.data !== undefined) return `${source.name} ${source.data.length}`;
  const lines = (source?.text ?? "").slice(0, 5000).split("\n");
  const headings = lines.find((line) => /[,;\t|]/.test(line)) ?? "";
  return headings.replace(/[\d.]/g, "");
}
