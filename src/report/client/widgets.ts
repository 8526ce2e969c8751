import { type Answer, remarkOn } from '../../model/answers.js';
import { CRITERIA, understandingUrl } from '../../model/criteria.js';
import type { Impact } from '../../model/findings.js';
import type { Standing } from '../digest-types.js';
import { capitalised, data, nameOf } from './data.js';
import { type Child, fill, h } from './dom.js';
import { linkTo } from './route.js';

export type Tone = 'bad' | 'warn' | 'good' | 'info' | 'plain';

export const TONES: Record<Standing, Tone> = {
  new: 'bad',
  'rule-changed': 'info',
  known: 'plain',
  review: 'warn',
  answered: 'good',
  waived: 'plain',
  fixed: 'good',
};

export const badge = (tone: Tone, text: string): HTMLElement => h('span', `badge ${tone}`, text);
export const standingBadge = (standing: Standing): HTMLElement => badge(TONES[standing], nameOf(standing));
export const impactLabel = (impact: Impact): HTMLElement => h('span', `impact ${impact}`, capitalised(impact));
export const unseen = (text: string): HTMLElement => h('span', 'unseen', text);

export function pageLink(page: number): HTMLElement {
  const { name } = data.pages[page]!;
  return h('a', { href: linkTo('findings', { page: name }), class: 'path' }, name);
}

/** A link to the W3C's explanation. It opens only when it is followed, so the report still loads nothing. */
export function criterionLink(id: string): Child {
  const name = CRITERIA.find((criterion) => criterion.id === id)?.name;
  return name ? h('a', { href: understandingUrl(id), rel: 'noreferrer' }, `WCAG ${id} ${name}`) : `WCAG ${id}`;
}

/** A person's answer, set apart from what rules say. */
export function answerNote(subject: { answer?: Answer; lapsedAnswer?: Answer }): Child {
  return remarkOn(subject) && h('p', `remark ${subject.answer ? 'info' : 'warn'}`, remarkOn(subject));
}

/** One live region for the whole report. */
export const announcer = h('p', { class: 'unseen', role: 'status' });

/** On paper nothing can be opened, so everything is. */
export const paper = { isPrinting: false };

/** Its content is built when it is first opened. */
export function disclosure(className: string, summary: Child, content: () => Child, open = false): HTMLElement {
  const details = h('details', { class: className, open: open || paper.isPrinting }, h('summary', {}, summary));
  const build = (): unknown => details.open && details.children.length === 1 && fill(details, content());
  details.addEventListener('toggle', build);
  build();
  return details;
}

/** Puts items into `parent` a batch at a time. Gives the button that adds the next batch. */
export function inBatches<Item>(
  parent: Element,
  items: readonly Item[],
  size: number,
  render: (item: Item, index: number) => HTMLElement,
): HTMLElement {
  let shown = 0;
  const note = h('span');
  const button = h('button', { type: 'button', onclick: () => focusOn(addBatch(size * 2)) }, 'Show more');
  const more = h('p', 'more', note, button);
  function addBatch(count: number): HTMLElement | undefined {
    const added = items.slice(shown, shown + count).map((item, index) => render(item, shown + index));
    fill(parent, added);
    shown += added.length;
    note.textContent = `${shown.toLocaleString('en')} of ${items.length.toLocaleString('en')} shown`;
    more.hidden = shown === items.length;
    return added[0];
  }
  addBatch(size);
  return more;
}

export function focusOn(element: HTMLElement | null | undefined): void {
  element?.setAttribute('tabindex', '-1');
  element?.focus();
}

/** On a narrow screen each row becomes a block whose cells carry their column's name. */
export function table<Item>(
  caption: string,
  head: string[],
  items: readonly Item[],
  cells: (item: Item) => Child[],
): Child {
  const body = h('tbody');
  const row = (item: Item): HTMLElement =>
    h(
      'tr',
      {},
      cells(item).map((cell, index) =>
        index === 0 ? h('th', { scope: 'row' }, cell) : h('td', { 'data-name': head[index] }, h('div', {}, cell)),
      ),
    );
  const more = inBatches(body, items, 100, row);
  const header = h(
    'thead',
    {},
    h(
      'tr',
      {},
      head.map((name) => h('th', { scope: 'col' }, name)),
    ),
  );
  return [h('div', 'card sheet', h('table', {}, h('caption', 'unseen', caption), header, body)), more];
}

export const section = (title: string, introduction: Child, ...content: Child[]): HTMLElement =>
  h('section', {}, h('h2', {}, title), introduction && h('p', 'introduction', introduction), content);

/** The clipboard API is missing on plain HTTP, which is how many CI servers show a report. */
export async function copy(source: HTMLElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(source.textContent);
    return true;
  } catch {
    getSelection()?.selectAllChildren(source);
    return document.execCommand('copy');
  }
}

export function copyable(text: string, what: string): HTMLElement {
  const [code, label] = [h('code', {}, text), h('span', {}, 'Copy')];
  async function onclick(): Promise<void> {
    const isCopied = await copy(code);
    label.textContent = isCopied ? 'Copied' : 'Selected';
    announcer.textContent = isCopied ? `Copied ${text}` : 'The text is selected. Copy it with the keyboard.';
  }
  const onblur = (): unknown => (label.textContent = 'Copy');
  return h(
    'div',
    'copyable',
    code,
    h('button', { type: 'button', class: 'small', onclick, onblur }, label, unseen(` ${what}`)),
  );
}

export const stepList = (steps: readonly string[]): HTMLElement =>
  h(
    'ol',
    'steps',
    steps.map((step) => h('li', {}, step)),
  );
