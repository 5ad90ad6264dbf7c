// A box that takes a table: pasted or typed, or a file that is dropped, pasted or chosen.
import { element } from "./dom.js";

const MAX_BYTES = 30 * 1024 * 1024; // as in electrocalc/tables/source.py
const TOO_LARGE = "is over 30 MB: split it, or remove what is not needed.";

/**
 * Pasted `text`, or a file's bytes as base64 `data`. Python decodes those, as it knows the forms.
 * A page may add the `meanings` that the user gave its rows and sheets.
 * @typedef {{name: string, meanings?: Record<string, string>} &
 *   ({text: string, data?: undefined} | {data: string, text?: undefined})} Source
 */

export class TableInput {
  /** @type {Source | null} */
  #file = null;
  #readings = 0;
  #onChange;
  #area = element("textarea", { name: "table", rows: "7", wrap: "off", spellcheck: "false" });
  #field = element("label", { class: "ec-field ec-field--wide" });
  #picker = element("input", { type: "file", name: "file", hidden: "" });
  #choose = element("button", { type: "button", class: "ec-button" }, "Choose a file…");
  #remove = element(
    "button",
    { type: "button", class: "ec-button", hidden: "" },
    "Remove the file",
  );
  #status = element("span", { role: "status" });
  #error = element("p", { class: "ec-error", role: "alert" });
  /** The row of buttons, to which a page may add its own. */
  actions = element("div", { class: "ec-actions ec-table-input__actions" });

  /**
   * @param {HTMLElement} box is filled with the fields
   * @param {(source: Source | null) => void} onChange called when the user changes the table
   * @param {{label?: string, placeholder?: string, signal?: AbortSignal}} [options] With the page's
   *   `signal`, a file may be dropped anywhere on the page.
   */
  constructor(
    box,
    onChange,
    { label = "Paste a table, or drop a file", placeholder = "", signal } = {},
  ) {
    this.#onChange = onChange;
    this.#area.placeholder = placeholder;
    this.#area.autocapitalize = "off";
    this.#field.append(element("span", {}, label), this.#area);
    this.actions.append(this.#choose, this.#picker, this.#remove, this.#status);
    box.classList.add("ec-table-input");
    box.replaceChildren(this.#field, this.actions, this.#error);

    this.#area.oninput = () => this.#change(null);
    this.#area.onpaste = (event) => this.#paste(event);
    this.#choose.onclick = () => this.#picker.click();
    this.#picker.onchange = () => {
      this.#read([...(this.#picker.files ?? [])]);
      this.#picker.value = ""; // so that the same file, once edited, can be chosen again
    };
    this.#remove.onclick = () => {
      this.#change(null);
      this.#area.focus();
    };
    this.#acceptDrops(signal ? document.body : box, box, signal);
  }

  /**
   * Null while the box is empty. Setting it does not call `onChange`.
   * @returns {Source | null}
   */
  get value() {
    return this.#file ?? (this.#area.value.trim() ? { name: "", text: this.#area.value } : null);
  }

  set value(source) {
    if (source?.data === undefined) this.#area.value = source?.text ?? "";
    this.#show(source?.data === undefined ? null : source);
  }

  /** @param {Source | null} file */
  #change(file) {
    this.#show(file);
    this.#onChange(this.value);
  }

  /**
   * A file covers what was typed, which returns when the file is removed.
   * @param {Source | null} file
   */
  #show(file) {
    this.#readings++;
    this.#file = file;
    this.#field.hidden = Boolean(file);
    this.#remove.hidden = !file;
    this.#status.textContent = file ? `Using ${file.name}` : "";
    this.#error.textContent = "";
  }

  /** @param {ClipboardEvent} event */
  #paste(event) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    const files = [...(event.clipboardData?.files ?? [])];
    // A spreadsheet puts a picture of the cells beside their text, and a file manager a file's name.
    const isFile = files.length > 0 && (!text || text === files[0].name);
    if (isFile || text.length > MAX_BYTES) event.preventDefault();
    if (isFile) this.#read(files);
    else if (text.length > MAX_BYTES) this.#error.textContent = `The pasted table ${TOO_LARGE}`;
  }

  /**
   * @param {HTMLElement} target
   * @param {HTMLElement} box
   * @param {AbortSignal} [signal]
   */
  #acceptDrops(target, box, signal) {
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      /** @param {DragEvent} event */
      const handle = (event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        box.classList.toggle("ec-table-input--over", type === "dragover");
        if (type === "drop") this.#read([...event.dataTransfer.files]);
      };
      target.addEventListener(type, handle, { signal });
    }
  }

  /** @param {File[]} files */
  #read([file, ...others]) {
    if (!file) return;
    const reading = ++this.#readings;
    /** @param {string} message */
    const refuse = (message) => void (this.#error.textContent = message);
    if (others.length) return refuse("Give one file at a time.");
    if (file.size > MAX_BYTES) return refuse(`${file.name} ${TOO_LARGE}`);
    const reader = new FileReader();
    reader.onerror = () => refuse(`Cannot read ${file.name}.`);
    reader.onload = () => {
      const data = String(reader.result).split(";base64,")[1] ?? "";
      if (reading === this.#readings) this.#change({ name: file.name, data });
    };
    reader.readAsDataURL(file);
  }
}
