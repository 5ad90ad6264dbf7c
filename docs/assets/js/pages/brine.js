// A water of many ions. The address holds the analysis and every field that is not at its default.
import { AccountTable, corrected, fromAddress, identity, toAddress } from "../account.js";
import { showPath } from "../brine/path.js";
import { showSaturation } from "../brine/saturation.js";
import { choose, copy, find, pageData } from "../dom.js";
import { fromCelsiusField, toCelsiusField } from "../format.js";
import { liveCall } from "../python.js";
import { mountResults } from "../result-card.js";
import { setAddress } from "../router.js";

const MINOR = ["balance", "co2_pressure", "saturate", "density", "model"];
const FIELDS = ["analysis", "unit", "temperature", "ph", ...MINOR];
const LONGEST_IN_ADDRESS = 6000;

/**
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 */
export function mount(root, signal) {
  const form = find(root, "form");
  /** @type {Record<string, {analysis: string}>} */
  const presets = pageData(root, "presets");
  /** @param {string} name */
  const field = (name) => /** @type {HTMLInputElement} */ (find(form, `[name=${name}]`));
  const [analysis, preset, offer] = ["analysis", "preset", "offer"].map(field);
  const more = find(form, "details", HTMLDetailsElement);
  const namePreset = () =>
    (preset.value =
      Object.keys(presets).find((name) => presets[name].analysis === analysis.value) ?? "");

  const first = Object.keys(presets).find(
    (name) => presets[name].analysis === analysis.defaultValue,
  );

  // Whatever was typed before this script ran wins over the address.
  const query = new URLSearchParams(location.search);
  const named = query.get("preset") ?? "";
  if (Object.hasOwn(presets, named)) query.set("analysis", presets[named].analysis);
  for (const name of FIELDS.filter((name) => query.has(name))) {
    const [target, text] = [find(form, `[name=${name}]`), query.get(name) ?? ""];
    if (target instanceof HTMLSelectElement) choose(target, text);
    else if (field(name).value === field(name).defaultValue)
      field(name).value = name === "temperature" ? toCelsiusField(text) : text;
  }
  more.open = MINOR.some((name) => field(name).value);
  namePreset();

  let meanings = fromAddress(query.get("meanings"));
  let chosenFor = identity({ text: analysis.value });
  let hadDoubts = false;
  const accountBox = find(form, "[data-account]", HTMLDetailsElement);
  const account = new AccountTable(accountBox, (key, meaning) => {
    meanings = corrected(meanings, key, meaning);
    changed();
  });
  /** @param {{account: import("../account.js").Item[], offer: import("../account.js").Offer}} read */
  const showAccount = (read) => {
    account.show(read.account, read.offer);
    const hasDoubts = read.account.some((item) => item.doubtful);
    if (hasDoubts && !hadDoubts) accountBox.open = true; // once, so that it can be closed
    hadDoubts = hasDoubts;
  };
  // A text that gives no water may still be read, and a correction may be what it needs.
  const describe = liveCall("brines.page.describe", signal, showAccount, () => {
    if (!toAddress(meanings)) account.show([]);
  });

  const request = () => ({
    ...Object.fromEntries(FIELDS.map((name) => [name, field(name).value.trim()])),
    temperature: fromCelsiusField(field("temperature").value),
    meanings,
  });
  // These run before the form's own listener, which then asks for the result.
  analysis.addEventListener("input", () => {
    namePreset();
    if (chosenFor !== identity({ text: analysis.value })) meanings = {};
    chosenFor = identity({ text: analysis.value });
  });
  /** @type {Record<string, string>} what was typed, while a preset stands in its place */
  let own = {};
  preset.addEventListener("input", () => {
    const isOwn = Object.values(presets).every((each) => each.analysis !== analysis.value);
    if (isOwn) own = Object.fromEntries(FIELDS.map((name) => [name, field(name).value]));
    /** @type {Record<string, string>} */
    const wanted = presets[preset.value] ?? own;
    meanings = {};
    for (const name of FIELDS) if (name !== "unit") field(name).value = wanted[name] ?? "";
  });

  showSaturation(find(root, "[data-below]"), pageData(root, "worked"));
  const followPath = showPath(find(root, "[data-path]"), signal);
  const changed = mountResults(form, signal, {
    action: "brines.page.calculate",
    name: "brine",
    request: () => (analysis.value.trim() ? request() : "Type or paste an analysis."),
    saveAddress: () => {
      const isKept = !preset.value && analysis.value.length < LONGEST_IN_ADDRESS;
      const kept = { analysis: isKept ? analysis.value : "", meanings: toAddress(meanings) };
      setAddress({ ...request(), preset: preset.value, ...kept });
    },
    onResult: (/** @type {any} */ result) => {
      find(form, "[data-reading]").textContent = result?.reading ?? "";
      offer.hidden = !result?.balance;
      offer.value = result?.balance ?? "";
      offer.textContent = `Balance the charge with ${offer.value}`;
      showSaturation(find(root, "[data-below]"), result);
      followPath(result && request());
      if (result) showAccount(result);
      const isRefused = form.dataset.answer === "error";
      describe(isRefused ? { analysis: analysis.value, meanings } : null);
    },
  });
  if (preset.value !== first) changed(); // the card knows only of changes to its inputs
  offer.onclick = () => {
    field("balance").value = offer.value;
    more.open = true;
    field("balance").focus();
    changed();
  };
  find(root, "[name=copy_phreeqc]").onclick = () =>
    copy(find(root, "[data-phreeqc]").textContent ?? "");
}
