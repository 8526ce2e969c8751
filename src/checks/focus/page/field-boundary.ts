import { NON_TEXT_RATIO, over, ratioOf, type Rgba, shownRatio, toHex } from '../../../color/rgb.js';
import { type NoteList, Notes } from '../../../engine/acting/notes.js';
import { isControl } from '../../../engine/content/text-block.js';
import { parseColor } from '../../../engine/dom/color.js';
import { isDisabled } from '../../../engine/dom/focus.js';
import { pseudoStyle } from '../../../engine/dom/generated.js';
import { grow, overlaps } from '../../../engine/dom/geometry.js';
import type { PageNode } from '../../../engine/dom/node.js';
import { Page } from '../../../engine/dom/page.js';
import { isDisplayed } from '../../../engine/dom/rendering.js';
import { applyScope, type Scope } from '../../../engine/dom/scope.js';
import { hasVisibleBox, opacityOf } from '../../../engine/dom/visibility.js';
import { isOutOfFlow, isShutOut } from '../../../engine/layers/popups.js';
import { Questions } from '../../../engine/questions.js';
import { backdropOf } from './backdrop.js';
import { isTextField } from './look.js';

const RULE = 'field-boundary-contrast';
/** A wrapper that is higher than its field by more pixels does not hug it. */
const MOST_PADDING = 32;
/** How many boxes may draw the boundary: the field and its nearest wrappers. */
const MOST_BOXES = 8;
/** A box within this many pixels of the field may draw its lines. */
const NEARBY = 20;
/** A narrower field, such as a checkbox, may be drawn by a pseudo-element of its neighbour. */
const NARROW_FIELD = 60;

const isDrawnByAuthor = (node: PageNode): boolean =>
  isTextField(node) || (/^(?:checkbox|radio)$/.test(node.inputType) && node.css('appearance') === 'none');

/** What browsers give a field that no style sheet has touched. */
const hasDefaultBorder = (node: PageNode): boolean =>
  node.css('border-top-style') === 'inset' ||
  /^rgb\((?:118, 118, 118|133, 133, 133|143, 143, 157)\)$/.test(node.css('border-top-color'));

/** The colours with which a box sets itself off: its fill, borders, outline and shadows. */
function marksOf(page: Page, style: (property: string) => string, backdrop: Rgba): Rgba[] {
  const color = (property: string): Rgba => parseColor(page, style(property));
  const fill = over(color('background-color'), backdrop);
  const lines = ['border-top', 'border-right', 'border-bottom', 'border-left', 'outline']
    .filter((line) => parseFloat(style(`${line}-width`)) > 0 && style(`${line}-style`) !== 'none')
    .map((line) => over(color(`${line}-color`), fill));
  const shadows = style('box-shadow').match(/[a-z]+\([^)]*\)/g) ?? [];
  return [fill, ...lines, ...shadows.map((shadow) => over(parseColor(page, shadow), backdrop))];
}

const styleOf = (node: PageNode) => (property: string) => node.css(property);

/** The styles of the boxes and pseudo-elements that many design systems lay over a field to draw its lines. */
function drawingsOn(field: PageNode, wrapper: PageNode): ((property: string) => string)[] {
  const spansField = (node: PageNode): boolean =>
    overlaps(grow(node.rect, 1), grow(field.rect, NEARBY)) &&
    node.rect.width >= field.rect.width / 2 &&
    isDisplayed(node);
  const parts = [wrapper, ...wrapper.descendants()].filter((node) => spansField(node) && opacityOf(node) === 1);
  const isLaidOver = (node: PageNode): boolean =>
    !node.contains(field) &&
    !isControl(node) &&
    node.closest((up) => up.contains(field) || isOutOfFlow(up))?.contains(field) === false;
  const pseudos = parts
    .filter((node) => node.contains(field) || isLaidOver(node) || field.rect.width < NARROW_FIELD)
    .flatMap((node) => [pseudoStyle(node, '::before'), pseudoStyle(node, '::after')])
    .filter((style) => style !== undefined)
    .filter(
      (style) =>
        style.opacity === '1' &&
        !/^matrix\(0,/.test(style.transform) &&
        parseFloat(style.width) >= field.rect.width / 2,
    );
  return [
    ...parts.filter(isLaidOver).map(styleOf),
    ...pseudos.map((style) => (property: string) => style.getPropertyValue(property)),
  ];
}

/** The field and the wrappers that hug it, since either may draw the boundary. */
function boxesOf(field: PageNode): PageNode[] {
  const boxes = [field];
  for (let up = field.parent; up?.parent && up.tag !== 'body' && boxes.length < MOST_BOXES; up = up.parent) {
    if (up.rect.height > field.rect.height + MOST_PADDING) break;
    boxes.push(up);
  }
  return boxes;
}

/** Pseudo-elements and laid-over boxes draw the lines of many design systems. */
const hasOtherDrawing = (box: PageNode): boolean =>
  box.css('background-image') !== 'none' ||
  pseudoStyle(box, '::before') !== undefined ||
  pseudoStyle(box, '::after') !== undefined ||
  box.children.some((child) => child.css('position') === 'absolute' && child.rect.width >= box.rect.width / 2);

function judgeField(notes: Notes, questions: Questions, field: PageNode): void {
  const boxes = boxesOf(field);
  const backdrop = backdropOf(field);
  const measured = boxes.flatMap((box) => {
    const behind = backdropOf(box);
    if (!behind) return [];
    const marks = [styleOf(box), ...(box === boxes.at(-1) ? drawingsOn(field, box) : [])].flatMap((style) =>
      marksOf(field.page, style, behind),
    );
    return marks.map((mark) => ({ mark, behind, ratio: Math.max(ratioOf(mark, behind), ratioOf(mark, marks[0]!)) }));
  });
  const best = measured.toSorted((a, b) => b.ratio - a.ratio)[0];
  if (best && best.ratio >= NON_TEXT_RATIO) return notes.pass(RULE);
  if (!best || !backdrop) {
    if (
      marksOf(field.page, styleOf(field), { r: 128, g: 128, b: 128, a: 1 }).some(
        (mark, _, [fill]) => ratioOf(mark, fill!) >= NON_TEXT_RATIO,
      )
    )
      return notes.pass(RULE);
    return questions.ask(
      RULE,
      field,
      `The field lies over an image or other content. Does its border or fill have ${NON_TEXT_RATIO}:1 contrast with that?`,
    );
  }
  const ratio = shownRatio(best.ratio);
  const detail = {
    measured: { foreground: toHex(best.mark), background: toHex(best.behind), ratio, required: NON_TEXT_RATIO },
  };
  const found = `The field's boundary has a contrast of ${ratio}:1 (${toHex(best.mark)} on ${toHex(best.behind)}), and needs ${NON_TEXT_RATIO}:1.`;
  const fix = 'Give it a stronger border or fill.';
  if (ratio === 1 || field.attr('placeholder')?.trim() || boxes.some(hasOtherDrawing))
    questions.ask(
      RULE,
      field,
      `${found} Does anything else show clearly that a field is there? If not: ${fix}`,
      detail,
      found,
    );
  else notes.fail(RULE, field, `${found} ${fix}`, detail);
}

export function judgeFieldBoundaries(scope: Scope): NoteList {
  const notes = new Notes();
  const questions = new Questions();
  const page = new Page();
  applyScope(page, scope);
  for (const field of page.withTag('input', 'textarea')) {
    if (!field.inScope || !isDrawnByAuthor(field) || !hasVisibleBox(field)) continue;
    if (isDisabled(field) || isShutOut(field) || field.has('readonly')) continue;
    if (hasDefaultBorder(field) && field.px('border-top-width') > 0) notes.pass(RULE);
    else judgeField(notes, questions, field);
  }
  return questions.putTo(notes);
}
