// Batch lookup. The address holds the choices; the table itself stays in this tab's storage.
import { AccountTable, identity } from "../account.js";
import { Choices, FOR_ALL_ROWS } from "../batch/choices.js";
import { choose, download, element, fillList, fillTable, find, formula } from "../dom.js";
import { call, liveCall, start } from "../python.js";
import { setAddress } from "../router.js";
import { TableInput } from "../table-input.js";

const STORED = "electrocalc.batch.v1";
const EXAMPLE = `sample,salt,amount,unit,T (°C)
saline,NaCl,0.9,%w/v,37
brine,sodium chloride,4,mol/L,25
bath,NiCl2,1.5,mol/kg,25
chamber,KCl,0.9,aw,40
mistyped,NaNO,1,mol/kg,25
`;

/**
 * What batch.page.preview gives.
 * @typedef {{line: number, cells: string[], added: string[], warnings: string[],
 *   error: string | null}} Row
 * @typedef {{header: string[], account: import("../account.js").Item[],
 *   offer: import("../account.js").Offer, unit: string, unitLabel: string, hasTemperature: boolean,
 *   question: {about: string, text: string} | null, notes: string[], summary: string,
 *   addedHeader: string[], rows: Row[], hidden: number, sources: string[]}} Preview
 */

/**
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
export function mount(root, signal) {
  const stored = restore();
  const choices = new Choices(new URLSearchParams(location.search || stored.choices));
  /** The table for which the choices were made. Those of a link are for the first. */
  let chosenFor = stored.identity ?? null;
  const example = element("button", { type: "button", class: "ec-button" }, "Try an example");
  const input = new TableInput(find(root, "[data-input]"), () => update(), {
    placeholder: "salt, molality, T (°C)\nNaCl, 1.0, 25\nnickel chloride, 0.5, 25",
    signal,
  });
  const account = new AccountTable(find(root, "[data-account]", HTMLDetailsElement), (...given) => {
    choices.correct(...given);
    update();
  });

  /** @param {Preview} preview */
  const show = (preview) => {
    account.show(preview.account, preview.offer);
    showFields(root, choices.fields, preview);
    showResults(root, preview, preview.question?.text);
  };
  const ask = liveCall("batch.page.preview", signal, show, (message) => {
    // The fault may lie in a choice, which must then stay within reach.
    if (!choices.hasCorrections) account.show([]);
    find(root, "[name=undo]").hidden = !choices.hasCorrections;
    find(root, "[data-settings]").hidden = false;
    showResults(root, null, message);
  });

  const update = () => {
    const source = input.value;
    if (source && chosenFor !== null && chosenFor !== identity(source)) choices.forgetTable();
    if (source) chosenFor = identity(source);
    const query = choices.query();
    setAddress(query);
    find(root, "[data-unsaved]").hidden = store({ source, identity: chosenFor, choices: query });
    example.hidden = Boolean(source);
    find(root, "[name=undo]").hidden = true;
    if (source) {
      markWaiting(root);
    } else {
      showResults(root, null);
      account.show([]);
      find(root, "[data-settings]").hidden = true;
    }
    ask(source && { source, settings: choices.settings() });
  };

  find(root, "[data-settings]").addEventListener("input", ({ target }) => {
    const { name, value, checked, type } = /** @type {HTMLInputElement} */ (target);
    choices.fields[name] = type === "checkbox" ? (checked ? "1" : "") : value.trim();
    update();
  });
  find(root, "[name=undo]").onclick = () => {
    choices.forgetTable();
    update();
  };
  example.onclick = () => {
    input.value = { name: "", text: EXAMPLE };
    chosenFor = "";
    update();
    find(root, "textarea").focus();
  };
  find(root, "[name=download]").onclick = () => exportCsv(root, input.value, choices, signal);

  input.actions.append(example);
  input.value = stored.source ?? null;
  for (const name of [...FOR_ALL_ROWS, "grid"]) {
    const field = find(root, `input[name=${name}]`, HTMLInputElement);
    if (field.type === "checkbox") field.checked = choices.fields[name] === "1";
    else field.value = choices.fields[name];
  }
  start();
  update();
}

/**
 * @param {HTMLElement} root
 * @param {import("../table-input.js").Source | null} source
 * @param {Choices} choices
 * @param {AbortSignal} signal
 */
async function exportCsv(root, source, choices, signal) {
  const status = find(root, "[data-exporting]");
  if (status.textContent) return;
  status.textContent = "Computing every property…";
  try {
    const csv = await call("batch.page.export", { source, settings: choices.settings() }, signal);
    if (signal.aborted) return;
    download(`${source?.name.replace(/\.\w+$/, "") || "batch"}-properties.csv`, csv);
  } catch (error) {
    find(root, "[data-error]").textContent = /** @type {Error} */ (error).message;
  }
  status.textContent = "";
}

/** @type {(root: HTMLElement, fields: Record<string, string>, preview: Preview) => void} */
function showFields(root, fields, { question, unit, unitLabel, hasTemperature }) {
  const units = find(root, "select[name=unit]", HTMLSelectElement);
  const isAsked = question?.about === "amount_unit";
  units.options[0].text = isAsked ? "Choose…" : (!fields.unit && unitLabel) || "As given";
  units.ariaInvalid = String(isAsked);
  choose(units, fields.unit && unit);
  const scales = find(root, "select[name=temperature_unit]", HTMLSelectElement);
  choose(scales, fields.temperature_unit);
  scales.disabled = !hasTemperature;
  const grid = find(root, "input[name=grid]", HTMLInputElement);
  grid.checked = fields.grid === "1";
  find(root, "[data-grid]").hidden = !grid.checked && question?.about !== "grid";
  if (question) find(root, "[data-account]", HTMLDetailsElement).open = true;
  find(root, "[data-settings]").hidden = false;
}

/**
 * Results that belong to other input stay only as a faded outline, which cannot be downloaded.
 * @param {HTMLElement} root
 */
function markWaiting(root) {
  root.dataset.answer = "waiting";
  find(root, "[data-summary]").textContent = "Computing…";
  find(root, "[name=download]", HTMLButtonElement).disabled = true;
}

/** @type {(root: HTMLElement, preview: Preview | null, problem?: string) => void} */
function showResults(root, preview, problem = "") {
  const answered = problem ? null : preview;
  root.dataset.answer = answered ? "python" : problem ? "error" : "empty";
  find(root, "[data-error]").textContent = problem;
  fillList(find(root, ".ec-warnings"), preview?.notes ?? []);
  find(root, "[data-summary]").textContent = answered?.summary ?? "";
  find(root, "[data-results]").hidden = !answered;
  find(root, "[name=download]", HTMLButtonElement).disabled = !answered;
  if (!answered) return;
  const { header, addedHeader, rows, hidden, sources } = answered;
  const box = find(root, "[data-table]");
  const headings = ["Row", ...addedHeader.map(subscripted), ...header];
  const cells = rows.map((row) => [String(row.line), ...row.added.map(stacked), ...row.cells]);
  fillTable(box, "Your table, with properties added", headings, cells);
  box
    .querySelectorAll("tbody tr")
    .forEach((tr, i) => tr.after(...remarks(rows[i], headings.length)));
  const more = hidden ? [`${hidden.toLocaleString("en")} more rows are in the download.`] : [];
  find(root, "[data-sources]").textContent = [...more, ...sources].join(" ");
}

/**
 * A row's error and warnings, each as a row of its own.
 * @type {(row: Row, width: number) => HTMLElement[]}
 */
function remarks({ error, warnings }, width) {
  const spans = warnings.map((warning) => element("span", {}, warning));
  if (error) spans.unshift(element("span", { class: "ec-remark__error" }, `Error: ${error}`));
  return spans.map((span) =>
    element("tr", { class: "ec-remark" }, element("td", { colspan: `${width}` }, span)),
  );
}

/**
 * An added cell, with any uncertainty under its value, so that the digits line up.
 * @type {(text: string, column: number) => Node | string}
 */
function stacked(text, column) {
  const [value, uncertainty] = text.split(" ± ");
  if (column === 0) return formula(text);
  return uncertainty ? element("span", {}, value, element("small", {}, ` ± ${uncertainty}`)) : text;
}

/** @param {string} symbol */
function subscripted(symbol) {
  const [base, subscript] = symbol.split("_");
  return subscript ? element("span", {}, base, element("sub", {}, subscript)) : symbol;
}

function restore() {
  try {
    return JSON.parse(sessionStorage.getItem(STORED) ?? "") ?? {};
  } catch {
    return {};
  }
}

/**
 * Whether the browser had room. If not, an older table must not come back in its place.
 * @param {object} work
 */
function store(work) {
  try {
    sessionStorage.removeItem(STORED);
    sessionStorage.setItem(STORED, JSON.stringify(work));
    return true;
  } catch {
    return false;
  }
}
