// The tabs beside the sheet: the form, the answers and the worked steps.

import { byId, element, styled } from "./dom.js";

const form = byId("form");
const tabs = [...document.querySelectorAll('[role="tab"]')];
let layout = "";

export function setUpTabs(onChange) {
  function choose(chosen) {
    for (const tab of tabs) {
      tab.setAttribute("aria-selected", tab === chosen);
      tab.tabIndex = tab === chosen ? 0 : -1;
      byId(tab.getAttribute("aria-controls")).hidden = tab !== chosen;
    }
  }
  tabs.forEach((tab, index) => {
    tab.onclick = () => (choose(tab), onChange());
    tab.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
      const next = step && tabs.at((index + step) % tabs.length);
      if (next) next.focus(), next.click();
    };
  });
  form.onsubmit = (event) => event.preventDefault();
  choose(tabs[0]);
}

function control(field, { onEdit, onFocus }) {
  const choices = field.choices && [...new Set([...field.choices, field.value])];
  const input = choices
    ? element("select", {}, ...choices.map((choice) => element("option", {}, choice)))
    : element("input", { type: "text" });
  Object.assign(input, { name: field.path.join("."), value: field.value });
  // An emptied field removes its key, so that waits until the field is left.
  input.oninput = () => input.value.trim() && onEdit(field.path, input.value);
  input.onchange = () => input.value.trim() || onEdit(field.path, "");
  input.onfocus = () => onFocus(Number(input.dataset.line));
  const wide = choices || field.value.length > 7 || field.label.length > 9 || field.label === "speed";
  return element("label", { className: field.label === "title" ? "full" : wide ? "wide" : "" }, field.label, input);
}

/** The form is built anew only when its fields change, so that typing in it is not disturbed. */
export function showFields(fields, faults, handlers) {
  form.inert = !fields?.length;
  if (form.inert) return;
  const wanted = JSON.stringify(fields.map((field) => field.path.join(".")).sort());
  if (wanted !== layout) {
    layout = wanted;
    const focused = form.contains(document.activeElement) && document.activeElement.name;
    const groups = [...new Set(fields.map((field) => field.group))].map((group) => {
      const controls = fields.filter((field) => field.group === group).map((field) => control(field, handlers));
      return element("fieldset", {}, element("legend", {}, group), ...controls);
    });
    form.replaceChildren(...groups);
    if (focused) form.elements[focused]?.focus();
  }
  for (const field of fields) {
    const input = form.elements[field.path.join(".")];
    if (input.options && ![...input.options].some((option) => option.value === field.value)) {
      input.append(element("option", {}, field.value));
    }
    if (input !== document.activeElement) input.value = field.value;
    input.dataset.line = field.line;
    input.setAttribute("aria-invalid", faults.some((fault) => fault.line === field.line));
  }
}

export function showAnswers(tables) {
  const row = (tag, cells) =>
    element("tr", {}, ...cells.map((cell) => Object.assign(styled(tag, cell), { colSpan: cells.length > 1 ? 1 : 4 })));
  byId("answers").replaceChildren(
    ...tables.flatMap(({ title, header, rows }) => [
      ...(title ? [element("h2", {}, title)] : []),
      element("table", {}, ...(header.length ? [row("th", header)] : []), ...rows.map((cells) => row("td", cells))),
    ]),
  );
}

export function showSteps(sections) {
  byId("steps").replaceChildren(
    ...sections.flatMap(({ title, first, steps }) => [
      element("h2", {}, title),
      element("ol", { start: first }, ...steps.map((step) => styled("li", step))),
    ]),
  );
}
