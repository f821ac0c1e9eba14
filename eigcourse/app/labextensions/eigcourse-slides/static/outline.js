// Which cells make each slide, and whose code is shown. The rules are those of the static decks,
// in app/slides/deck.py, and a test holds the two together.

export const markOf = (cell) => cell.model.getMetadata("slideshow")?.slide_type;
export const isCode = (cell) => cell.model.type === "code";
const sourceOf = (cell) => cell.model.sharedModel.getSource();

export function isLeftOut(cell) {
  const isSolution = isCode(cell) && sourceOf(cell).includes("exercises.solution(");
  return markOf(cell) === "skip" || cell.model.type === "raw" || isSolution;
}

const isEmpty = (cell) => !sourceOf(cell).trim() && !cell.model.outputs?.length;

/** Each slide, as the list of its cells. */
export function slidesOf(notebook) {
  const slides = [[]];
  for (const cell of notebook.widgets.filter((cell) => !isLeftOut(cell))) {
    const mark = markOf(cell);
    if (mark === "slide" || mark === "subslide") slides.push([]);
    if (mark !== "notes" && !isEmpty(cell)) slides.at(-1).push(cell);
  }
  return slides.filter((cells) => cells.length);
}

/** A short call tells the class what was run. Longer code would crowd out its result. */
export function showsCode(cell) {
  const source = sourceOf(cell);
  const tags = cell.model.getMetadata("tags") ?? [];
  const isShort = source.split("\n").length < 3 && !/\b(show|explorers)\./.test(source);
  // A running cell has no output for a moment, and its code should not flash by.
  const isSilent = !cell.model.outputs.length && cell.model.executionState !== "running";
  return isShort || isSilent || tags.includes("show-code") || tags.includes("algorithm");
}

/** The number, from 0, of the slide that a cell is on or follows. */
export function slideAt(notebook, cellIndex) {
  const begun = slidesOf(notebook).filter(
    ([first]) => notebook.widgets.indexOf(first) <= cellIndex,
  );
  return Math.max(begun.length - 1, 0);
}
