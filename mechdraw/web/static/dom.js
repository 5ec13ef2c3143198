// Building the page's elements. Text goes in as text, never as markup.

export const byId = (id) => document.getElementById(id);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const STYLE_TAGS = { italic: "i", sub: "sub", super: "sup" };

/** The server's runs of styled text, each a [text, style] pair. */
export function styled(tag, runs) {
  const parts = runs.map(([text, style]) => (STYLE_TAGS[style] ? element(STYLE_TAGS[style], {}, text) : text));
  return element(tag, {}, ...parts);
}
