// What the user has said about a batch, as the address holds it and as Python takes it.
import { corrected, fromAddress, toAddress } from "../account.js";

export const FOR_ALL_ROWS = ["electrolyte", "temperature", "extrapolate"];
const ABOUT_THE_TABLE = ["unit", "temperature_unit", "grid"];
const ROLES = ["electrolyte", "amount", "unit", "temperature", "pressure", "model", "weighed_as"];
const NO_COLUMN = "none";

export class Choices {
  /** Each as the text of its field. @type {Record<string, string>} */
  fields;
  /** The corrections of the account. @type {Record<string, string>} */
  #meanings;
  /** The roles that no column is to have. @type {string[]} */
  #without = [];

  /** @param {URLSearchParams} query */
  constructor(query) {
    const names = [...ABOUT_THE_TABLE, ...FOR_ALL_ROWS];
    this.fields = Object.fromEntries(names.map((name) => [name, query.get(name) ?? ""]));
    this.#meanings = fromAddress(query.get("meanings"));
    for (const role of ROLES) {
      const column = query.get(`${role}_column`);
      if (column === NO_COLUMN) this.#without.push(role);
      else if (column) this.#meanings[/^\d+$/.test(column) ? `column ${column}` : column] = role;
    }
  }

  get hasCorrections() {
    return Object.keys(this.#meanings).length > 0;
  }

  /**
   * A role goes to one column. A unit that was chosen for the last says nothing about this one.
   * @type {(key: string, meaning: string) => void}
   */
  correct(key, meaning) {
    const rival = ROLES.includes(meaning) && this.#keyOf(meaning);
    if (rival) delete this.#meanings[rival];
    if (meaning === "amount") this.fields.unit = "";
    if (meaning === "temperature") this.fields.temperature_unit = "";
    this.#without = this.#without.filter((role) => role !== meaning);
    this.#meanings = corrected(this.#meanings, key, meaning);
  }

  forgetTable() {
    this.#meanings = {};
    this.#without = [];
    for (const name of ABOUT_THE_TABLE) this.fields[name] = "";
  }

  /** A role's column has a name of its own there, as in amount_column=3. */
  query() {
    const others = { ...this.#meanings };
    const columns = ROLES.map((role) => {
      const key = this.#keyOf(role) ?? "";
      const number = key.match(/^column (\d+)$/)?.[1];
      if (number) delete others[key];
      return [`${role}_column`, number ?? (this.#without.includes(role) ? NO_COLUMN : "")];
    });
    return { ...Object.fromEntries(columns), ...this.fields, meanings: toAddress(others) };
  }

  settings() {
    const { temperature, extrapolate, grid, ...texts } = this.fields;
    return {
      ...texts,
      columns: Object.fromEntries(this.#without.map((role) => [role, NO_COLUMN])),
      meanings: this.#meanings,
      temperature: temperature || undefined,
      extrapolate: extrapolate === "1",
      grid: grid === "1",
    };
  }

  /** @param {string} meaning */
  #keyOf(meaning) {
    return Object.keys(this.#meanings).find((key) => this.#meanings[key] === meaning);
  }
}
