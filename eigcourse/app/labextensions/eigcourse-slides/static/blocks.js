// A slide as blocks: the paragraphs, listings, tables and pictures between which it may be cut.
import { isCode, isLeftOut, showsCode } from "./outline.js";

export const isHeading = (block) => block.node.matches("h1, h2, h3");

function paragraphsOf(rendered) {
  return [...(rendered?.children ?? [])].filter((node) => !node.matches("style, script"));
}

function outputNodes(output) {
  const text = output.querySelector(":scope > .jp-RenderedMarkdown");
  // The style sheet hides an output's folds: an open one would run off its slide.
  return text ? paragraphsOf(text).filter((node) => !node.matches("details")) : [output];
}

function nodesOf(cell) {
  const input = [...cell.node.querySelectorAll(".jp-Cell-inputWrapper")];
  if (isCode(cell)) {
    return [
      ...input,
      ...[...cell.node.querySelectorAll(".jp-OutputArea-child")].flatMap(outputNodes),
    ];
  }
  return cell.rendered ? paragraphsOf(cell.node.querySelector(".jp-MarkdownOutput")) : input;
}

export function blocksOf(cell) {
  return nodesOf(cell).map((node) => {
    const isListing = isCode(cell) && node.matches(".jp-Cell-inputWrapper");
    return { cell, node, isListing, isPlumbing: isListing && !showsCode(cell) };
  });
}

/** The last heading above a block, which may be on an earlier slide or in the notes. */
export function headingAbove(block, notebook) {
  const own = blocksOf(block.cell);
  const place = own.findIndex(({ node }) => node === block.node);
  const earlier = notebook.widgets.slice(0, notebook.widgets.indexOf(block.cell));
  const lastIn = (blocks) => blocks.findLast((one) => !isCode(one.cell) && isHeading(one));
  const holder = earlier.findLast((cell) => !isLeftOut(cell) && lastIn(blocksOf(cell)));
  return lastIn(own.slice(0, place)) ?? (holder && lastIn(blocksOf(holder)));
}
