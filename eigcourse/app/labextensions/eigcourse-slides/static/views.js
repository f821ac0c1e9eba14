// What each press shows of one slide: its fragments in turn, and further pages if it is too full.
import { headingAbove, isHeading } from "./blocks.js";
import { isCode, markOf } from "./outline.js";

const SMALLEST = 0.7; // a slide that would shrink further is continued, as in the static decks

/** A page with no heading of its own stands under that of its section. */
function titled(blocks, notebook, isContinued) {
  const [first] = blocks;
  const isBeingEdited = first.cell.rendered === false;
  const hasOwn = isBeingEdited || (!isCode(first.cell) && /^H\d$/.test(first.node.tagName));
  const heading = hasOwn ? undefined : headingAbove(first, notebook);
  if (!heading) return { blocks };
  return { blocks: [heading, ...blocks], continued: isContinued ? heading : undefined };
}

/** A heading, or a sentence that ends in a colon, belongs with what follows it. */
const leadsIn = (block) =>
  isHeading(block) || (block.node.matches("p") && /:\s*$/.test(block.node.textContent));

function pagesOf(blocks, notebook, stage) {
  const pages = [];
  const pageOf = (some) => titled(some, notebook, pages.length > 0);
  const fits = (some) => {
    stage.put(pageOf(some));
    return stage.fitsAt(SMALLEST);
  };
  for (let rest = blocks; rest.length;) {
    const fewest = isHeading(rest[0]) ? 2 : 1;
    let count = rest.length;
    if (count > fewest && !fits(rest)) {
      count = fewest;
      while (fits(rest.slice(0, count + 1))) count++;
      while (count > fewest && leadsIn(rest[count - 1])) count--;
    }
    pages.push(pageOf(rest.slice(0, count)));
    rest = rest.slice(count);
  }
  return pages;
}

function revealed(page) {
  const { blocks } = page;
  const opensFragment = (i) =>
    i > 0 && markOf(blocks[i].cell) === "fragment" && blocks[i].cell !== blocks[i - 1].cell;
  const pauses = [...blocks.keys()].filter(opensFragment);
  return [...pauses.map((i) => ({ ...page, veiled: blocks.slice(i) })), page];
}

export function viewsOf(blocks, notebook, stage) {
  // Text is rendered a moment after its cell is first laid out.
  return blocks.length ? pagesOf(blocks, notebook, stage).flatMap(revealed) : [{ blocks }];
}
