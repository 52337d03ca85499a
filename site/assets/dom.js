// The few DOM chores that are simpler or faster here than through syscall/js.
"use strict";

/**
 * Decides whether morphdom goes into an element, and keeps the state that the browser owns.
 * @param {HTMLElement} live
 * @param {HTMLElement} next
 * @returns {boolean}
 */
function shouldUpdate(live, next) {
  if (live.hasAttribute("data-region")) return false;
  if (live.tagName === "DETAILS" || live.tagName === "DIALOG") {
    next.toggleAttribute("open", live.hasAttribute("open") || next.hasAttribute("data-faulty"));
  } else if (live.tagName === "TD" && live === document.activeElement && !next.hasAttribute("tabindex")) {
    next.tabIndex = -1;
  } else if (live instanceof HTMLTextAreaElement && !live.firstChild) {
    // morphdom gives no text node to a box that began empty, which would then pass for an empty one however it was filled.
    live.defaultValue = /** @type {HTMLTextAreaElement} */ (next).defaultValue;
    return true;
  }
  return !live.isEqualNode(next);
}

/**
 * The heavy regions that are out of view, which Go leaves until a pause in typing. None has regions inside it.
 * @type {Set<Element>}
 */
const outOfView = new Set();

const viewWatcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) outOfView.delete(target);
    else outOfView.add(target);
  }
  for (const region of outOfView) {
    if (region.isConnected) continue;
    outOfView.delete(region);
    viewWatcher.unobserve(region);
  }
});

/** @returns {string} their ids, one on each line */
function unseenRegions() {
  return [...outOfView].filter((region) => region.isConnected).map((region) => region.id).join("\n");
}

// A table's headings can stay in view only while it does not scroll sideways, which a style sheet cannot tell.
const widthWatcher = new ResizeObserver(() => {
  const region = document.getElementById("table");
  const table = region?.querySelector("table");
  if (region && table) region.toggleAttribute("data-fits", table.offsetWidth <= region.clientWidth);
});

/** @param {Element} region */
function watchWidth(region) {
  widthWatcher.disconnect();
  for (const element of [region, ...region.querySelectorAll("table")]) widthWatcher.observe(element);
}

/** When the page was last drawn, or infinity while there is work in hand. */
let idleSince = 0;

/** @param {boolean} busy whether Go has work in hand, or something still to draw */
function setBusy(busy) {
  idleSince = busy ? Infinity : performance.now();
  document.documentElement.toggleAttribute("data-busy", busy);
}

/**
 * Gives a region new content. It changes only what differs, so that focus, caret and scroll stay put.
 * @param {string} id
 * @param {string} html
 */
function patch(id, html) {
  const region = document.getElementById(id);
  if (!region) return;
  if (/^(chart:|(table|table-choice|one-path|more-figures|notes)$)/.test(id)) viewWatcher.observe(region);
  const next = document.createElement("div");
  next.innerHTML = html;
  // Closing a dialog, unlike removing it, gives the keyboard back to the button that opened it.
  if (id === "dialog" && !html) region.querySelector("dialog")?.close();
  // A new method's form starts at its top.
  if (id === "picker" && region.firstElementChild?.getAttribute("data-method") !== next.firstElementChild?.getAttribute("data-method")) document.getElementById("inputs")?.scrollTo(0, 0);
  morphdom(region, next, { childrenOnly: true, onBeforeElUpdated: shouldUpdate });
  if (id === "table") watchWidth(region);
  const dialog = id === "dialog" ? region.querySelector("dialog") : null;
  if (dialog && !dialog.open) dialog.showModal();
}

/**
 * Moves the keyboard and the view to an element, unfolding whatever hides it.
 * @param {string} id
 */
function reveal(id) {
  const element = document.getElementById(id) ?? document.getElementById(id + ":group");
  if (!element) return;
  for (let fold = element.closest("details"); fold; fold = fold.parentElement?.closest("details") ?? null) fold.open = true;
  if (element.hasAttribute("data-region")) element.tabIndex = -1;
  element.focus({ preventScroll: true });
  // As after Tab, typing replaces the box's value.
  if (element instanceof HTMLInputElement) element.select();
  if (id === "lesson") return scrollTo(0, 0);
  // The working stays where it is, and the cell that it explains comes into view above it.
  if (id === "working") return showInspected();
  element.scrollIntoView({ block: element.matches("section, [data-region]") ? "start" : "center" });
}

/** Scrolls to the cell whose working is open. Results that arrive later may move the cell, so it is followed once. */
function showInspected() {
  const root = document.documentElement;
  const show = () => document.querySelector("td.inspected")?.scrollIntoView({ block: "center", inline: "nearest" });
  show();
  afterPaint(() => {
    show();
    if (!root.hasAttribute("data-busy")) return;
    const following = new AbortController();
    for (const type of ["wheel", "touchstart", "pointerdown", "keydown"]) {
      addEventListener(type, () => following.abort(), { passive: true, signal: following.signal });
    }
    const finished = new MutationObserver(() => {
      if (root.hasAttribute("data-busy")) return;
      following.abort();
      show();
    });
    finished.observe(root, { attributeFilter: ["data-busy"] });
    following.signal.addEventListener("abort", () => finished.disconnect());
  });
}

/**
 * Runs work once the next frame is on screen. A hidden tab paints none, hence the timer.
 * @param {() => void} work
 */
function afterPaint(work) {
  const frame = requestAnimationFrame(() => {
    clearTimeout(fallback);
    setTimeout(work);
  });
  const fallback = setTimeout(() => {
    cancelAnimationFrame(frame);
    work();
  }, 100);
}

/**
 * @param {string} name
 * @param {BlobPart} content
 */
function download(name, content) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {FileList} files
 * @param {number} most bytes of each
 * @returns {Promise<Uint8Array[]>}
 */
function readFiles(files, most) {
  const wanted = [...files].map((file) => (file.size > most ? file.slice(0, most) : file));
  return Promise.all(wanted.map(async (blob) => new Uint8Array(await blob.arrayBuffer())));
}

/**
 * Lists the controls that were changed before the page could answer.
 * @returns {Element[]}
 */
function earlyInput() {
  return [...document.querySelectorAll("input, select")].filter((control) => {
    if (control instanceof HTMLInputElement) {
      return control.type === "checkbox" ? control.checked !== control.defaultChecked : control.value !== control.defaultValue;
    }
    return control instanceof HTMLSelectElement && control.selectedIndex !== Math.max(0, [...control.options].findIndex((option) => option.defaultSelected));
  });
}

/** @type {Record<string, [number, number]>} */
const cellMoves = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

// A table is one stop for Tab, and the arrow keys move within it.
document.addEventListener("keydown", (event) => {
  const cell = event.target;
  const move = cellMoves[event.key];
  if (!move || !(cell instanceof HTMLTableCellElement) || !(cell.parentElement instanceof HTMLTableRowElement)) return;
  const next = cell.closest("tbody")?.rows[cell.parentElement.sectionRowIndex + move[0]]?.cells[cell.cellIndex + move[1]];
  if (!next) return;
  event.preventDefault();
  if (!next.hasAttribute("tabindex")) next.tabIndex = -1;
  next.focus();
});

globalThis.reservelab = { patch, unseenRegions, setBusy, reveal, afterPaint, download, readFiles, earlyInput };
