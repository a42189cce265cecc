// The page of a study: its form on one side, and the design that it gives on the other.
import { goToProblem, problemList, showProblems } from "./controls.js";
import { Refusal, act, button, counted, fill, h, heading, latest, link, note, select, tabs } from "./core.js";
import { designPanel, verdictOf } from "./design.js";
import { Draft } from "./draft.js";
import { goalsPanel } from "./goals.js";
import { inputsPanel } from "./inputs.js";
import { loadPlotting, purgePlots } from "./plots.js";
import { rankingPanel } from "./ranking.js";
import { settingsPanel } from "./settings.js";

const DESIGN = "This design", COMPARE = "Compare candidates";
const UNSAMPLED = "This ranking is without scatter. With it, each candidate gets its chance to be the best.";

async function loadForm(draft) {
  let form = await act("form", draft.request), problems = form.problems;
  // The form of the source itself lets the user correct an edit that keeps the study from loading.
  if (problems && draft.isEdited) form = await act("form", { form: { source: draft.state.source, alternative: draft.state.alternative } });
  if (form.problems) throw new Refusal(problems[0].message);
  draft.form = form;
  draft.state.alternative = form.alternative;
  if (!Object.keys(draft.design).length) await findDesign(draft);
}

async function findDesign(draft) {
  draft.setDesign((await act("first_design", draft.request)).design ?? {});
}

export async function studyPage(page, { source, view }) {
  const draft = new Draft(source), shown = { form: "", preview: view === "compare" ? COMPARE : DESIGN };
  loadPlotting();
  // `focus` finds the element that had the focus, once the page is made anew.
  async function reload(focus = "h1") {
    draft.onChange = () => {};
    await loadForm(draft);
    purgePlots(page);
    workbench(page, draft, shown, reload);
    page.querySelector(focus)?.focus({ preventScroll: true });
  }
  await reload();
}

function workbench(page, draft, shown, reload) {
  const { form } = draft, verdict = h("div", { className: "verdict state" }, "Rating…"), status = h("span", { role: "status" });
  const title = heading(form.title);
  let returned = [], mayRate = !form.runsCode;

  const inputs = inputsPanel(draft), goals = goalsPanel(draft, () => returned);
  const save = async (name) => (await submit("save", { name })).path;
  const settings = settingsPanel(draft, save, () => reload('[data-entry="catalogues:"] select'));
  const design = designPanel(draft, () => findDesign(draft), inputs.remark), ranking = rankingPanel(draft);
  const undo = button("Undo all changes", () => { draft.onChange = () => {}; draft.reset(); return reload(); });

  function report(problems) {
    inputs.require(problems.map(({ name }) => name));
    showProblems(page, problems);
    if (!problems.length) return;
    fill(Object.assign(verdict, { className: "verdict state missed" }), problemList(page, problems));
    Object.assign(status, { className: "error", textContent: `Correct ${counted(problems.length, "value")} first.` });
  }

  // A user's own model may be costly, so it is called only when asked for.
  const rate = latest(async () => {
    if (!page.contains(verdict)) return;
    const asked = JSON.stringify(draft.request);
    const rating = mayRate, answer = await act(rating ? "rate" : "check", draft.request);
    mayRate = !form.runsCode;
    undo.hidden = !draft.isEdited;
    inputs.follow(answer);
    report(answer.problems ?? []);
    if (shown.preview === DESIGN) design.show(answer, asked !== JSON.stringify(draft.request));
    else if (rating) ranking.update();
    else ranking.markOutdated();
    if (answer.problems) return;
    title.textContent = answer.title;
    returned = answer.outputs ? Object.values(answer.outputs).flat().map(([name]) => name) : returned;
    const [state, sentence] = rating ? verdictOf(answer) : ["", "This study runs your own model, so it is rated only when you ask. "];
    fill(Object.assign(verdict, { className: `verdict state ${state} ${rating ? "brief" : ""}`, title: sentence }), sentence, !rating && button("Rate this design", () => { mayRate = true; return rate(); }));
    const figures = (answer.figures ?? []).slice(0, 2).map((figure) => `${figure.title} ${figure.text}.`);
    const inBrief = shown.preview === COMPARE ? [UNSAMPLED] : [...figures, sentence.replace(/:.*/s, ".")];
    Object.assign(status, { className: "", textContent: rating ? inBrief.join(" ") : "" });
  });

  // Problems stop the action, and the first of them gets the focus, in whichever alternative it lies.
  async function submit(action, request = {}) {
    await rate();
    const answer = await act(action, { ...draft.request, ...request });
    const [first] = answer.problems ?? [];
    if (first?.alternative && first.alternative !== form.alternative) await showAlternative(first.alternative);
    else if (first) { report(answer.problems); goToProblem(page, first); }
    if (answer.folder) location.hash = link("result", { folder: answer.folder });
    return answer;
  }

  function showAlternative(alternative) {
    draft.onChange = () => {};
    draft.update({ alternative });
    return reload("#alternative");
  }

  const search = button("Search for the best designs", () => submit("run"), "primary");
  const compare = button("Compare with scatter", () => submit("compare", { question: ranking.question }), "primary");
  const previewShown = (name) => {
    shown.preview = name;
    search.className = name === COMPARE ? "" : "primary";
    compare.hidden = name !== COMPARE;
    rate();
  };
  design.prepend(verdict);
  const preview = h("section", { className: "card preview", ariaLabel: "Result of the form", tabIndex: -1 });
  preview.classList.toggle("first", form.model === "pinion_rack");
  const alternatives = form.alternatives.map((name) => [name, name]);
  const formPanels = { Inputs: inputs, "Objectives and limits": goals, "Data and search": settings };
  const toPreview = button("Go to the result", () => preview.focus(), "link");

  fill(page, title,
    h("p", { className: "quiet" }, form.summary),
    form.notes.map(note),
    button("Skip the form", () => preview.focus(), "skip"),
    alternatives.length > 0 && h("p", {}, h("label", {}, "Alternative ", select(alternatives, form.alternative, showAlternative, { id: "alternative" })),
      h("span", { className: "quiet" }, " The form shows one at a time. The search covers them all.")),
    h("div", { className: "workbench" },
      h("section", { className: "card", ariaLabel: "Form" }, tabs("Parts of the study", formPanels, shown.form, (name) => { shown.form = name; goals.refresh(); })),
      preview),
    h("div", { className: "actions line" }, h("span", { className: "status" }, status, toPreview), undo, search, compare));
  fill(preview, tabs("Views", { [DESIGN]: design, ...(ranking && { [COMPARE]: ranking }) }, shown.preview, previewShown));
  page.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) (compare.hidden ? search : compare).click();
  };
  draft.onChange = rate;
  rate();
}
