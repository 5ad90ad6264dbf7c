// The fitting page. Every change goes to Python, which answers with as much as it can work out.
import { AccountTable, corrected } from "../account.js";
import { download, fillList, find } from "../dom.js";
import {
  chosenColumns,
  fillSelect,
  showEquations,
  showNeededFields,
  showSettings,
} from "../fit/fields.js";
import { showComparison, showResult } from "../fit/results.js";
import { SETTINGS, Work } from "../fit/work.js";
import { call, liveCall } from "../python.js";
import { TableInput } from "../table-input.js";

const EXAMPLE = "NaNO2";
const STEPS = ["table", "columns", "fit", "results"];

/**
 * What fit.page.preview gives.
 * @typedef {import("../fit/fields.js").Options} Options
 * @typedef {{step: string, problem?: string, prompt?: string, isNewTable?: boolean,
 *   opened?: {text: string, settings: Record<string, string>, parameters: object, remarks: string[]},
 *   header?: string[], notes?: string[], account?: import("../account.js").Item[],
 *   equations?: Options, result?: import("../fit/results.js").Result}} Preview
 */

/** @type {(root: HTMLElement, signal: AbortSignal) => void} */
export function mount(root, signal) {
  const page = new FitPage(root, signal);
  const query = new URLSearchParams(location.search);
  const salt = query.get("salt");
  if (salt) page.startFrom(salt, query);
  else page.open(Work.stored());
}

class FitPage {
  #work = new Work();
  #view = { quantity: "", axis: "linear", page: 0 };
  /** @type {import("../fit/results.js").Result | undefined} */
  #result;
  /** @type {Options} */
  #meanings = [];
  /** @type {import("../account.js").Item[]} */
  #items = [];
  #changes = 0;
  #account;
  #root;
  #signal;
  #input;
  #ask;
  #compare;

  /**
   * @param {HTMLElement} root
   * @param {AbortSignal} signal
   */
  constructor(root, signal) {
    this.#root = root;
    this.#signal = signal;
    const edit = (/** @type {import("../table-input.js").Source | null} */ source) => {
      this.#work.edit(source);
      this.#update();
    };
    this.#input = new TableInput(find(root, "[data-input]"), edit, {
      label: "Paste a table, or drop a file: CSV, xlsx or a saved fit",
      placeholder: "m (mol/kg), phi\n0.1, 0.932\n0.5, 0.921\n1.0, 0.936\n…",
      signal,
    });
    this.#input.actions.append(find(root, "[name=example]"), find(root, "[name=back]"));
    const box = find(root, "[data-account]", HTMLDetailsElement);
    this.#account = new AccountTable(box, (key, meaning) => this.#correct(key, meaning));
    const fail = (/** @type {string} */ problem) => this.#show({ step: "table", problem });
    this.#ask = liveCall("fit.page.preview", signal, (preview) => this.#receive(preview), fail);
    const comparison = find(root, "[data-comparison]");
    this.#compare = liveCall(
      "fit.page.comparison",
      signal,
      (reply) => showComparison(comparison, reply),
      (message) => (find(comparison, ".ec-hint").textContent = message),
    );
    comparison.ontoggle = () => this.#askComparison();
    root.addEventListener("input", ({ target }) =>
      this.#onInput(/** @type {HTMLInputElement} */ (target)),
    );
    root.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) this.#onClick(target);
    });
    call("fit.page.choices", {}).then(
      (choices) => this.#offer(choices),
      (error) => fail(error.message),
    );
  }

  /** @param {{measured: string[], formulas: string[], meanings: Options}} choices */
  #offer({ measured, formulas, meanings }) {
    this.#meanings = meanings;
    this.#account.show(this.#items, { options: { column: meanings } });
    /** @type {Options} */
    const salts = [
      ["", "Choose a salt…"],
      ...measured.map((name) => /** @type {[string, string]} */ ([name, name])),
    ];
    fillSelect(find(this.#root, "[name=salt]", HTMLSelectElement), salts, this.#work.salt);
    find(this.#root, "datalist").replaceChildren(...formulas.map((formula) => new Option(formula)));
  }

  /**
   * @param {Work} work
   * @param {object} [stored] what a saved fit held, to check the new results against
   */
  open(work, stored) {
    this.#work = work;
    this.#input.value = work.source;
    this.#view.page = 0;
    this.#update(stored);
  }

  /**
   * @param {string} salt
   * @param {URLSearchParams} [query]
   */
  async startFrom(salt, query = new URLSearchParams()) {
    const change = ++this.#changes;
    this.#root.dataset.answer = "waiting";
    const reply = await call("fit.page.start", { salt }).catch((error) => ({
      problem: error.message,
    }));
    if (change !== this.#changes || this.#signal.aborted) return;
    if (reply.problem) {
      find(this.#root, "[name=back]").hidden = !Work.stored().source;
      return this.#show({ step: "table", problem: reply.problem });
    }
    const work = Work.given(reply.text, reply.settings, reply.settings.electrolyte);
    work.readAddress(query);
    find(this.#root, "[data-about]").textContent = reply.about;
    this.open(work);
  }

  /** @param {HTMLInputElement} field */
  #onInput({ name, value, checked, dataset }) {
    const { settings } = this.#work;
    if (name === "salt") return value ? this.startFrom(value) : undefined;
    if (dataset.key) return this.#setUsed(dataset.key, checked);
    if (name === "quantity" || name === "axis") this.#view[name] = value;
    else if (SETTINGS.includes(name)) {
      const changesKind =
        name === "electrolyte" && value.includes("+") !== settings[name].includes("+");
      if (changesKind) settings.equation = "";
      if (changesKind || name === "equation") settings.terms = settings.fixed = "";
      settings[name] = value;
    } else return;
    this.#update();
  }

  /** @param {HTMLButtonElement} button */
  #onClick({ name, dataset }) {
    const { settings } = this.#work;
    if (name === "example") return this.startFrom(EXAMPLE);
    if (name === "back") {
      this.open(this.#work.source ? this.#work.restoreDisplaced() : Work.stored());
      return find(this.#root, "[name=salt]").focus();
    }
    if (dataset.export) return this.#export(dataset.export);
    if (dataset.key && dataset.use === undefined) return this.#setUsed(dataset.key, false);
    if (dataset.key) {
      const [equation, terms] = dataset.key.split(":");
      Object.assign(
        settings,
        { equation, terms },
        equation !== this.#result?.equation && { fixed: "" },
      );
    } else if (name === "restore") {
      settings.exclude = settings.include = "";
      find(this.#root, "[name=equation]").focus({ preventScroll: true });
    } else if (this.#result && (name === "previous" || name === "next")) {
      this.#view.page = Math.max(this.#result.page + (name === "next" ? 1 : -1), 0);
    } else return;
    this.#update();
  }

  /**
   * The meanings of columns are a setting of the fit. Those of rows and sheets go with the source.
   * @type {(key: string, meaning: string) => void}
   */
  #correct(key, meaning) {
    const work = this.#work;
    if (key.startsWith("column")) work.setColumns(chosenColumns(this.#items, key, meaning));
    else if (work.source) {
      const meanings = corrected(work.source.meanings ?? {}, key, meaning);
      work.source = { ...work.source, meanings };
    }
    this.#update();
  }

  /** @type {(key: string, isUsed: boolean) => void} */
  #setUsed(key, isUsed) {
    this.#work.setUsed(key, isUsed);
    this.#update();
  }

  /** @param {object} [stored] */
  #update(stored) {
    const [root, work] = [this.#root, this.#work];
    const { source, settings, header } = work;
    this.#changes++;
    find(root, "[data-unsaved]").hidden = work.keep();
    find(root, "[name=example]").classList.toggle("ec-button--primary", !source);
    find(root, "[name=back]").hidden = !source || !work.displaced.source;
    find(root, "[name=salt]", HTMLSelectElement).value = work.salt;
    find(root, "[data-about]").hidden = !work.salt;
    showSettings(root, settings);
    this.#compare(null);
    if (source) root.dataset.answer = "waiting";
    else this.#show({ step: "table" });
    this.#ask(
      source && { source, settings: { ...settings }, view: this.#view, chosen_for: header, stored },
    );
  }

  /** @param {Preview} preview */
  #receive(preview) {
    const { opened, isNewTable, header } = preview;
    if (opened)
      return this.open(Work.given(opened.text, opened.settings), {
        parameters: opened.parameters,
        remarks: opened.remarks,
      });
    if (isNewTable) {
      this.#work.setColumns("");
      this.#work.header = null;
      return this.#update();
    }
    this.#work.header = header ?? this.#work.header;
    this.#work.keep();
    this.#show(preview);
  }

  /** @param {Preview} preview */
  #show({ step, problem = "", prompt = "", notes = [], account, equations, result }) {
    const root = this.#root;
    this.#result = result;
    root.dataset.answer = result ? "python" : problem ? "error" : "empty";
    for (const part of root.querySelectorAll("[data-result]"))
      part.toggleAttribute("hidden", !result);
    STEPS.forEach((name, i) => {
      const section = find(root, `[data-step=${name}]`);
      section.hidden = !result && i > STEPS.indexOf(step);
      [...section.querySelectorAll(".ec-error")]
        .at(-1)
        ?.replaceChildren(name === step ? problem : "");
    });
    find(root, "[data-step=columns] [name=restore]").classList.toggle(
      "ec-fit__spare",
      step === "fit",
    );
    find(root, "[data-prompt]").textContent = prompt;
    find(root, "[data-summary]").textContent = result?.summary ?? "";
    fillList(find(root, "[data-notes]"), notes);
    fillList(find(root, "[data-warnings]"), result?.warnings ?? []);
    if (account) {
      this.#account.show((this.#items = account), { options: { column: this.#meanings } });
      showNeededFields(root, account);
    }
    if (equations) showEquations(root, equations, this.#work.settings, result);
    if (!result) return;
    showResult(root, result, (key) => this.#setUsed(key, result.unweighted.includes(key)));
    this.#askComparison();
  }

  /** It fits every equation, so it runs only while it is open. */
  #askComparison() {
    const box = find(this.#root, "[data-comparison]", HTMLDetailsElement);
    if (!box.open || !this.#result) return find(box, "[data-list]").replaceChildren();
    find(box, ".ec-hint").textContent = "Fitting every equation…";
    this.#compare({ source: this.#work.source, settings: this.#work.settings });
  }

  /** @param {string} kind */
  async #export(kind) {
    const { source, settings } = this.#work;
    try {
      const { name, text } = await call(
        "fit.page.export",
        { source, settings, kind },
        this.#signal,
      );
      download(name, text);
    } catch (error) {
      find(this.#root, "[data-step=results] .ec-error").textContent = /** @type {Error} */ (
        error
      ).message;
    }
  }
}
