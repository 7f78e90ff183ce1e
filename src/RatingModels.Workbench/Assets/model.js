// The model screen: follows the pointer while an edge is placed, and keeps the keyboard's focus when a refit removes what had it.

/** @typedef {{ value: number, at: number }} Snap */

/** @type {{ edges: HTMLElement, edge: HTMLElement, start: number, grip: number, to: Snap | undefined } | null} */
let drag = null;

/** @type {(event: Event, selector: string) => HTMLElement | null} */
const within = (event, selector) => event.target instanceof Element ? event.target.closest(selector) : null;

/** @type {(edges: HTMLElement) => Snap[]} */
const snapsOf = edges => (edges.dataset.snaps ?? "").split(" ").filter(Boolean)
  .map(snap => snap.split(":").map(Number)).map(([value, at]) => ({ value, at }));

/** @type {(edges: HTMLElement) => number[]} */
const valuesOf = edges => [...edges.querySelectorAll(".edge")].map(edge => Number(edge.getAttribute("data-edge")));

/** @type {(edges: HTMLElement, snaps: Snap[], x: number) => Snap | undefined} */
const nearest = (edges, snaps, x) => {
  const box = edges.getBoundingClientRect();
  const share = (x - box.left) / box.width;
  return snaps.sort((one, other) => Math.abs(one.at - share) - Math.abs(other.at - share))[0];
};

/** @type {(edges: HTMLElement, x: number) => Snap | undefined} */
const nearestFree = (edges, x) => {
  const taken = valuesOf(edges);
  return nearest(edges, snapsOf(edges).filter(snap => !taken.includes(snap.value)), x);
};

/** @type {(snap?: Snap, prefix?: string) => void} */
const showGhost = (snap, prefix = "") => {
  const ghost = document.querySelector(".edges .ghost");
  if (!(ghost instanceof HTMLElement)) return;
  ghost.style.display = snap ? "block" : "";
  ghost.style.left = `${100 * (snap?.at ?? 0)}%`;
  ghost.dataset.label = `${prefix}${snap?.value}`;
};

/** @type {(field: HTMLElement) => void} */
const send = field => { field.dispatchEvent(new Event("change", { bubbles: true })); };

/** @type {(edges: HTMLElement, from: string, to: Snap) => void} */
const report = (edges, from, to) => {
  const field = /** @type {HTMLInputElement} */ (edges.querySelector("input"));
  field.value = `${from}>${to.value}`;
  send(field);
};

const endDrag = () => {
  drag?.edge.removeAttribute("data-dragged");
  drag = null;
  showGhost();
};

document.addEventListener("pointerdown", event => {
  const edges = within(event, ".edges");
  const edge = within(event, ".edge");
  if (!edges || !edge || event.button !== 0 || within(event, "button")) return;
  const box = edge.getBoundingClientRect();
  drag = { edges, edge, start: event.clientX, grip: event.clientX - box.left - box.width / 2, to: undefined };
  edge.setPointerCapture(event.pointerId);
  event.preventDefault();
  /** @type {HTMLElement} */ (edge.firstElementChild).focus();
});

document.addEventListener("pointermove", event => {
  if (!drag) {
    const edges = within(event, ".rail")?.parentElement;
    showGhost(edges ? nearestFree(edges, event.clientX) : undefined, "+ ");
    return;
  }

  // A click that trembles is no drag, and an edge does not pass its neighbours.
  if (!drag.to && Math.abs(event.clientX - drag.start) < 3) return;
  const from = Number(drag.edge.dataset.edge);
  const below = Math.max(...valuesOf(drag.edges).filter(value => value < from));
  const above = Math.min(...valuesOf(drag.edges).filter(value => value > from));
  drag.to = nearest(drag.edges, snapsOf(drag.edges).filter(snap => snap.value > below && snap.value < above), event.clientX - drag.grip);
  drag.edge.setAttribute("data-dragged", "");
  showGhost(drag.to);
});

document.addEventListener("pointerup", () => {
  if (drag?.to) report(drag.edges, drag.edge.dataset.edge ?? "", drag.to);
  endDrag();
});

document.addEventListener("pointercancel", endDrag);

document.addEventListener("click", event => {
  const edges = within(event, ".rail")?.parentElement;
  const snap = edges && nearestFree(edges, event.clientX);
  if (edges && snap) report(edges, "", snap);
});

document.addEventListener("keydown", event => {
  if (event.key === "Escape") endDrag();
  if (event.key.startsWith("Arrow") && within(event, ".edge")) event.preventDefault();
  const formula = within(event, ".formula textarea");
  if (formula && event.key === "Enter" && !event.shiftKey && !event.isComposing) {
    event.preventDefault();
    send(formula);
  }
});

/** @type {{ element: Element, groups: HTMLElement[] } | null} */
let focused = null;

document.addEventListener("focusin", event => {
  const element = /** @type {Element} */ (event.target);
  const groups = [...document.querySelectorAll("[data-keeps-focus]")].filter(group => group.contains(element)).reverse();
  focused = { element, groups: /** @type {HTMLElement[]} */ (groups) };
});

// The focus goes to the last edge that is left, or else to the nearest part of the screen that is still there.
new MutationObserver(() => {
  if (!focused || focused.element.isConnected || document.activeElement !== document.body) return;
  const group = focused.groups.find(each => each.isConnected);
  const handle = focused.element.matches("[role=slider]") ? [...group?.querySelectorAll("[role=slider]") ?? []].at(-1) : null;
  focused = null;
  (handle instanceof HTMLElement ? handle : group)?.focus({ preventScroll: true });
}).observe(document.body, { childList: true, subtree: true });
