// Showing the sheet's pages, with pan and zoom.

import { byId } from "./dom.js";

const viewport = byId("viewport");
const pages = byId("pages");
const view = { x: 0, y: 0, scale: 1, fitted: true };
const PADDING = 14;
const STEP = 1.3;

function apply() {
  pages.style.transform = `translate(${view.x}px, ${view.y}px) scale(${view.scale})`;
}

export function fit() {
  if (!pages.offsetWidth) return;
  const [width, height] = [viewport.clientWidth, viewport.clientHeight];
  const scale = Math.min((width - 2 * PADDING) / pages.offsetWidth, (height - 2 * PADDING) / pages.offsetHeight);
  const [x, y] = [(width - scale * pages.offsetWidth) / 2, (height - scale * pages.offsetHeight) / 2];
  Object.assign(view, { x, y, scale, fitted: true });
  apply();
}

function pan(dx, dy) {
  Object.assign(view, { x: view.x + dx, y: view.y + dy, fitted: false });
  apply();
}

function zoom(factor, x = viewport.clientWidth / 2, y = viewport.clientHeight / 2) {
  const gain = Math.min(Math.max(view.scale * factor, 0.05), 12) / view.scale;
  view.scale *= gain;
  pan((view.x - x) * (gain - 1), (view.y - y) * (gain - 1));
}

export function showPages(svgs) {
  const sizes = () => [...pages.children].map((page) => page.getAttribute("viewBox")).join();
  const before = sizes();
  pages.innerHTML = svgs.join(""); // mechdraw's own SVG, in which users' text is escaped.
  if (view.fitted && sizes() !== before) fit();
}

const KEYS = {
  ArrowLeft: () => pan(60, 0),
  ArrowRight: () => pan(-60, 0),
  ArrowUp: () => pan(0, 60),
  ArrowDown: () => pan(0, -60),
  "+": () => zoom(STEP),
  "=": () => zoom(STEP),
  "-": () => zoom(1 / STEP),
  0: fit,
};

viewport.addEventListener("keydown", (event) => {
  if (!KEYS[event.key] || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
viewport.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    const { left, top } = viewport.getBoundingClientRect();
    zoom(Math.exp(-event.deltaY / 400), event.clientX - left, event.clientY - top);
  },
  { passive: false },
);
viewport.addEventListener("pointerdown", (event) => viewport.setPointerCapture(event.pointerId));
viewport.addEventListener("pointermove", (event) => {
  if (viewport.hasPointerCapture(event.pointerId)) pan(event.movementX, event.movementY);
});
viewport.addEventListener("dblclick", fit);
byId("zoom-in").onclick = KEYS["+"];
byId("zoom-out").onclick = KEYS["-"];
byId("zoom-fit").onclick = fit;
new ResizeObserver(() => view.fitted && fit()).observe(viewport);
