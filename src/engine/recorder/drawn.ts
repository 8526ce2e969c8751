import { inherited } from '../dom/memo.js';

/**
 * Whether the browser draws it, by the browser's own quick answer. That is cheap enough for every element at every
 * step, and knows nothing of clipping.
 */
export const isDrawn = inherited<boolean>((node, isParentDrawn = true) => {
  const options = { visibilityProperty: true, opacityProperty: true };
  if (Element.prototype.checkVisibility.call(node.element, options)) return true;
  return isParentDrawn && node.css('display') === 'contents';
});
