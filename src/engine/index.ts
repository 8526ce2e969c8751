// `curbcut/rule`: what a team's own rule may import. It runs in the page.
export type { RuleMeta } from '../model/rule.js';
export { descriptionOf, nameOf } from './aria/name.js';
export { roleOf, withRole } from './aria/role.js';
export { isFocusable, isTabbable } from './dom/focus.js';
export type { PageNode } from './dom/node.js';
export type { Page } from './dom/page.js';
export { isExposed } from './dom/rendering.js';
export { select } from './dom/scope.js';
export { isVisible } from './dom/visibility.js';
export { judge, type Reporter } from './rule.js';
