// The editor: the text is the one truth, and all else on the page follows from it.

import { byId, element } from "./dom.js";
import { draftOf, keepDraft, lastOpened, noteOpened } from "./drafts.js";
import { setUpGallery, showGallery } from "./gallery.js";
import { setUpTabs, showAnswers, showFields, showSteps } from "./panels.js";
import { Refusal, ask, coalesced, post } from "./server.js";
import { numberLines, reveal, showFaults, text } from "./source.js";
import { fit, showPages } from "./viewport.js";

const SECONDS_A_CYCLE = 10;
const CUT_FORMATS = { dxf: "DXF", svg: "SVG", stl: "STL", csv: "CSV" };

const { examples, file } = await (await fetch("/api/start")).json();
const slider = byId("turn");
const state = { spec: null, turn: null, playing: false, loops: true, edits: Promise.resolve() };
const handlers = { onEdit: (path, value) => rewrite("edit", { path, value }), onFocus: reveal };

const redraw = coalesced(async () => {
  const asked = { text: text.value, turn: state.turn };
  try {
    const sheet = await ask("sheet", asked);
    showFaults([]); // First, since it measures the page, which is slow once the sheet has changed.
    show(sheet);
    if (asked.text === text.value) showFields(sheet.fields, [], handlers);
    if (!byId("steps").hidden) showSteps((await ask("steps", asked)).sections);
  } catch (error) {
    report(error);
    byId("stale").hidden = !byId("pages").hasChildNodes();
    showFields(error.fields, error.faults, handlers);
    setPlaying(false);
  }
});

function report(error) {
  if (!(error instanceof Refusal)) throw error;
  showFaults(error.faults);
}

function show(sheet) {
  state.loops = sheet.loops;
  showPages(sheet.pages);
  showAnswers(sheet.answers);
  showViews(sheet.views);
  showCutFiles(sheet.parts);
  document.title = `${sheet.title} – mechdraw`;
  byId("name").textContent = state.spec === file ? `${sheet.title} (${file.name})` : sheet.title;
  byId("position").value = sheet.position || "As in the spec";
  byId("paper").value = sheet.paper;
  byId("assembly").hidden = sheet.assemblies < 2;
  byId("home").disabled = state.turn === null;
  byId("stale").hidden = true;
  byId("warnings").replaceChildren(...sheet.warnings.map((warning) => element("li", {}, warning)));
}

function showViews(views) {
  const box = byId("views");
  const boxes = () => [...box.querySelectorAll("input")];
  if (boxes().map((input) => input.name).join() !== views.map((view) => view.name).join()) {
    box.replaceChildren(...views.map(({ name }) => element("label", {}, element("input", { type: "checkbox", name }), name)));
  }
  boxes().forEach((input, index) => (input.checked = views[index].shown));
  box.onchange = () => handlers.onEdit(["sheet", "views"], boxes().filter((one) => one.checked).map((one) => one.name));
}

function showCutFiles(parts) {
  const box = byId("cut-files");
  if (box.dataset.parts === JSON.stringify(parts)) return;
  box.dataset.parts = JSON.stringify(parts);
  box.replaceChildren(
    ...parts.flatMap((member) => [
      element("h2", {}, `Cut file${member && `: ${member}`}`),
      ...Object.entries(CUT_FORMATS).map(([format, name]) => {
        const button = element("button", {}, name);
        Object.assign(button.dataset, { kind: "cut", format, member });
        return button;
      }),
    ]),
  );
}

function textChanged() {
  const edited = text.value !== state.spec.text;
  keepDraft(state.spec, text.value);
  byId("status").textContent = edited ? "Edited" : "";
  byId("revert").hidden = !edited;
  numberLines();
  return redraw();
}

function setText(value) {
  const scroll = text.scrollTop;
  text.value = value;
  text.scrollTop = scroll;
  return textChanged();
}

/** Has the server change the text. Changes wait their turn, so each builds on the one before. */
function rewrite(route, change = {}) {
  state.edits = state.edits.then(async () => {
    const before = text.value;
    const answer = await ask(route, { text: before, ...change });
    if (text.value === before) setText(answer.text);
  }).catch(report);
}

function turnTo(turn) {
  state.turn = turn;
  slider.value = (turn ?? 0) * slider.max;
  return redraw();
}

function setPlaying(playing) {
  state.playing = playing;
  byId("play").textContent = playing ? "Pause" : "Play";
}

async function play() {
  const run = (state.run = {});
  let phase = state.turn ?? 0;
  while (state.playing && state.run === run) {
    const began = performance.now();
    // A drive that cannot turn fully goes there and back.
    await turnTo(state.loops ? phase % 1 : 1 - Math.abs(1 - (phase % 2)));
    await new Promise(requestAnimationFrame);
    phase += Math.min(performance.now() - began, 300) / 1000 / SECONDS_A_CYCLE;
  }
}

async function open(spec) {
  Object.assign(state, { spec, turn: null });
  setPlaying(false);
  noteOpened(spec);
  slider.value = text.scrollTop = 0;
  byId("save").hidden = spec !== file;
  await setText(draftOf(spec));
  fit();
}

async function save() {
  await state.edits;
  const saving = text.value;
  await ask("save", { text: saving, saved: file.text });
  keepDraft(file, file.text);
  file.text = saving;
  await textChanged();
  if (text.value === saving) byId("status").textContent = "Saved";
}

function deliver(blob, ...nameParts) {
  const stem = state.spec.name.replace(/\.(toml|json)$/i, "");
  const ending = nameParts.pop();
  const link = element("a", { href: URL.createObjectURL(blob), download: `${[stem, ...nameParts].join("-")}.${ending}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function download({ kind, format, member }) {
  await state.edits;
  const blob = await (await post("download", { text: text.value, turn: state.turn, kind, format, member })).blob();
  deliver(blob, ...[kind !== "sheet" && kind, member].filter(Boolean), blob.type === "application/zip" ? "zip" : format);
}

text.oninput = textChanged;
slider.oninput = () => (setPlaying(false), turnTo(slider.value / slider.max));
byId("play").onclick = () => (setPlaying(!state.playing), play());
byId("home").onclick = () => (setPlaying(false), turnTo(null));
byId("assembly").onclick = () => rewrite("next-assembly");
byId("paper").onchange = ({ target }) => handlers.onEdit(["sheet", "paper"], target.value);
byId("revert").onclick = () => confirm("Discard your edits to this spec?") && setText(state.spec.text);
byId("save").onclick = () => save().catch(report);
byId("download-spec").onclick = () => deliver(new Blob([text.value]), text.value.trim().startsWith("{") ? "json" : "toml");
byId("downloads").onclick = ({ target }) => {
  if (target.dataset.kind) download(target.dataset).catch(report);
  if (target.tagName === "BUTTON") byId("downloads").hidePopover();
};
document.addEventListener("keydown", (event) => {
  if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    byId(state.spec === file ? "save" : "download-spec").click();
  }
});

setUpTabs(redraw);
setUpGallery(examples, file, open);
const resumed = file ?? examples.find((example) => example.name === lastOpened());
open(resumed ?? examples.find((example) => example.name === "four-bar"));
if (!resumed) showGallery();
