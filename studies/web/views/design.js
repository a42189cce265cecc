// The one design that the form gives: its main figures, its pictures, its margins and every output.
import { Refusal, act, button, fill, h, latest, note, remember, select, table } from "./core.js";
import { liveFigure, loadPlotting } from "./plots.js";
import { radiiPanel } from "./radii.js";
import { exportButtons } from "./result.js";

const IDLE_MILLISECONDS = 900, LEAST_CHANGE = 0.0005;

// How a figure has changed since the design that is the reference.
function change({ name, better, hasZero }, numbers, reference) {
  const share = (numbers[name] - reference[name]) / Math.abs(reference[name]);
  if (!hasZero || !Number.isFinite(share) || Math.abs(share) < LEAST_CHANGE) return h("small");
  const percent = Math.abs(100 * share), state = !better ? "" : (share > 0) === (better === "more") ? "met" : "missed";
  return h("small", { className: state }, `${share > 0 ? "▲ +" : "▼ −"}${percent.toFixed(percent < 10 ? 1 : 0)} %`);
}

function figure(item, numbers, reference) {
  return h("div", { className: item.objective ? "objective" : "", "data-figure": item.name },
    h("dt", {}, item.title), h("dd", {}, h("span", {}, item.text), change(item, numbers, reference)));
}

function marginsTable(margins) {
  const rows = margins.map(({ title, value, limit, margin, state }) => (
    [title, value, limit, margin, h("span", { className: `badge state ${state}` }, state)]));
  return table(["Limit", "Value", "Must be", "Margin", "State"], rows, "margins");
}

// The state of the design, and a sentence on it.
export function verdictOf({ faults, margins }) {
  if (faults.length) return ["missed", `This design cannot exist: ${faults.join("; ")}.`];
  const missed = margins.filter(({ state }) => state === "missed").map(({ title }) => title);
  if (missed.length) return ["missed", `This design misses ${missed.length} of ${margins.length} limits: ${missed.join("; ")}.`];
  return ["met", margins.length ? "This design meets every limit." : "This design can exist. No limit is set."];
}

// `count` figures, each with a choice among the model's pictures. `firsts` finds the picture that each starts with.
function gallery(firsts, onClick) {
  let pictures = [];
  const frames = firsts.map((isFirst) => {
    const live = liveFigure(onClick), chooser = select([], "", () => draw(), { ariaLabel: "Picture" });
    const draw = () => pictures.length && live.show(pictures.find(({ title }) => title === chooser.value));
    function update() {
      const titles = pictures.map(({ title }) => title), shown = chooser.value;
      if (String(titles) !== String([...chooser.options].map(({ value }) => value))) fill(chooser, titles.map((title) => h("option", { value: title }, title)));
      chooser.value = titles.includes(shown) ? shown : (pictures.find(isFirst) ?? pictures[0])?.title;
      return draw();
    }
    return { node: h("div", {}, chooser, live.node), update };
  });
  const node = h("div", { className: "gallery", hidden: true }, frames.map((frame) => frame.node));
  async function show(drawn) {
    pictures = drawn;
    node.hidden = !pictures.length;
    for (const frame of frames) await frame.update();
  }
  return { node, show };
}

// `panel.show` takes a rating. `findDesign` sets the variables to the best of a short search.
// `onIdleInputs` gets a sentence for each changed input that changes nothing.
export function designPanel(draft, findDesign, onIdleInputs) {
  const { form, state } = draft, radii = form.model === "pinion_rack" && radiiPanel(draft);
  const pictures = radii ? gallery([() => true, (picture) => picture.field], radii.pickOnMap) : gallery([() => true]);
  const figures = h("dl", { className: "figures" }), findings = h("div"), faults = h("div");
  const outputs = h("details", {}, h("summary", {}, "Every output"), h("div"));
  let rated = null, timer = 0;

  const drawPictures = latest(async () => {
    await loadPlotting();
    const answer = await act("pictures", draft.request, unpacked);
    if (answer.pictures && panel.isConnected) await pictures.show(answer.pictures);
  });
  const findIdleInputs = latest(async () => {
    if (panel.isConnected) onIdleInputs((await act("idle_inputs", draft.request)).remarks ?? {});
  });

  function showOutputs() {
    if (!outputs.open || !rated) return;
    const rows = (own) => own.map(([name, title, text]) => [title, text, h("code", { className: "quiet" }, name)]);
    fill(outputs.lastChild, Object.entries(rated.outputs).map(([title, own]) => [h("h3", {}, title), table([], rows(own))]));
  }

  function showFigures() {
    const reference = (state.references[form.alternative] ??= rated.numbers);
    fill(figures, (radii ? radii.figures(rated) : rated.figures).map((item) => figure(item, rated.numbers, reference)));
    remember(state.source, state);
  }

  // An answer is outdated if the design was changed while it was rated. It must not pull a slider back.
  function show(answer, isOutdated = false) {
    const exists = Boolean(answer.figures);
    tools.hidden = !exists && !answer.faults;
    for (const part of [figures, pictures.node, findings, outputs]) part.classList.toggle("stale", !exists);
    clearTimeout(timer);
    if (radii && answer.design && !isOutdated) radii.follow(answer);
    fill(faults, answer.faults?.map((fault) => note(`It cannot exist: ${fault}.`)));
    if (!exists) return;
    rated = answer;
    showFigures();
    fill(findings, answer.margins.length > 0 && marginsTable(answer.margins), [...answer.flags, ...answer.notes].map(note));
    showOutputs();
    drawPictures();
    timer = setTimeout(findIdleInputs, IDLE_MILLISECONDS);
  }

  async function download(suffix) {
    const { problems } = await act("export_design", { ...draft.request, suffix });
    if (problems) throw new Refusal(problems[0].message);
  }

  outputs.addEventListener("toggle", showOutputs);
  const keep = button("Measure changes from this design", () => { if (rated) { delete state.references[form.alternative]; showFigures(); } }, "link");
  const sampled = Object.keys(form.scatter).length > 0 && h("p", { className: "quiet" }, "These values are without scatter. A search samples it.");
  const tools = h("p", { className: "line" }, keep, !form.runsCode && button("Find a good design quickly", findDesign, "link"));
  const panel = h("div", {}, figures, radii && radii.node, faults, pictures.node, tools,
    findings, sampled, outputs, h("h3", {}, "Download this design"), exportButtons(form.formats, download));
  return Object.assign(panel, { show });
}
