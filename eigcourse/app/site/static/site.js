// Moving pictures, formulas and tables for a narrow column, and search results that can be read.
const LONG_FORMULA = 22; // in ex: a formula this wide may not fit a list item on a phone
const SHORT_CELL = 10; // in characters
const WORDY_CELL = 40;

// A chapter's own script calls this, with its pictures in order.
function replaceStills(reels) {
  document.querySelectorAll(".cell.tag_moving").forEach((still, i) => (still.innerHTML = reels[i]));
}

function tidyFormulas(root) {
  for (const formula of root.querySelectorAll("span.math")) {
    const width = parseFloat(formula.querySelector("svg")?.getAttribute("width"));
    formula.classList.toggle("long", width > LONG_FORMULA);
    keepWithNeighbours(formula);
  }
}

// A browser would break the line between a formula and the comma after it.
function keepWithNeighbours(formula) {
  const textOf = (node) => (node?.nodeType === Node.TEXT_NODE ? node.data : "");
  const before = textOf(formula.previousSibling).match(/\($/)?.[0] ?? "";
  const after = textOf(formula.nextSibling).match(/^([.,;:?!)]+|-\w+|th\b)/)?.[0] ?? "";
  if (!before && !after) return;
  if (before) formula.previousSibling.data = formula.previousSibling.data.slice(0, -1);
  if (after) formula.nextSibling.deleteData(0, after.length);
  const together = document.createElement("span");
  together.className = "unbroken";
  formula.replaceWith(together);
  together.append(before, formula, after);
}

// A table that must scroll anyway would squeeze its sentences to a word a line, and break "1e-15".
function tidyTables() {
  for (const cell of document.querySelectorAll("article td:not(:has(.math))")) {
    const length = cell.textContent.trim().length;
    cell.classList.toggle("unbroken", length <= SHORT_CELL);
    cell.classList.toggle("wordy", length > WORDY_CELL && cell.parentElement.cells.length > 2);
  }
}

// Sphinx's own excerpt is raw TeX, cut at any character.
function excerpt(html, stems, anchor) {
  const article = new DOMParser().parseFromString(html, "text/html").querySelector("article");
  article.querySelectorAll(".no-search, .other-forms").forEach((part) => part.remove());
  const section = (anchor && article.querySelector(`[id="${anchor.slice(1)}"]`)) || article;
  const paragraphs = [...section.querySelectorAll("p")];
  const hits = (paragraph) => [...stems].filter((stem) => paragraph.textContent.toLowerCase().includes(stem)).length;
  const best = paragraphs.reduce((found, next) => (hits(next) > hits(found) ? next : found), paragraphs[0]);
  const quoted = document.createElement("p");
  quoted.className = "context";
  if (!best) return quoted;
  best.querySelectorAll("a").forEach((link) => link.replaceWith(...link.childNodes));
  best.querySelectorAll("img").forEach((picture) => picture.remove());
  quoted.append(...best.childNodes);
  // By then the result is in the page, where MathJax can measure it.
  MathJax.startup.promise = MathJax.startup.promise
    .then(() => MathJax.typesetPromise([quoted]))
    .then(() => tidyFormulas(quoted));
  return quoted;
}

// A page that was opened from a file may not read the others.
if (location.protocol === "file:") DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

document.addEventListener("DOMContentLoaded", async () => {
  if (typeof Search !== "undefined") Search.makeSearchSummary = excerpt;
  tidyTables();
  await MathJax.startup.promise;
  tidyFormulas(document);
  // Typesetting has moved everything, the place that the address names included.
  if (location.hash) document.getElementById(location.hash.slice(1))?.scrollIntoView({ behavior: "instant" });
  document.body.classList.add("ready");
});
