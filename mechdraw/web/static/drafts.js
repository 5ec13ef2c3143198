// Edits kept in the browser, one draft for each example or file, so that a reload loses nothing.

function stored(key, value) {
  try {
    if (value === undefined) return localStorage.getItem(`mechdraw:${key}`);
    if (value === null) localStorage.removeItem(`mechdraw:${key}`);
    else localStorage.setItem(`mechdraw:${key}`, value);
  } catch {
    // Storage may be full or forbidden; the editor works without it.
  }
  return null;
}

// A draft belongs to the text that it began from: another file of the same name is not it.
function keyOf({ name, text }) {
  const hash = [...text].reduce((sum, letter) => (Math.imul(sum, 31) + letter.codePointAt(0)) | 0, 0);
  return `draft:${name}:${hash}`;
}

export const draftOf = (spec) => stored(keyOf(spec)) ?? spec.text;
export const keepDraft = (spec, text) => stored(keyOf(spec), text === spec.text ? null : text);
export const lastOpened = () => stored("last");
export const noteOpened = (spec) => stored("last", spec.name);
