import { ruleCases } from '../../support/rule-cases.js';

const define = (setUp) =>
  `<script>customElements.define('x-part', class extends HTMLElement { constructor() { super(); ${setUp} } })</script>`;
const withRole = (role) => define(`this.attachInternals().role = '${role}'`);

ruleCases('list-structure', {
  passed: { 'items by ElementInternals': `<ul><x-part>Tea</x-part></ul>${withRole('listitem')}` },
  failed: { 'custom elements with another role': `<ul><x-part>Tea</x-part></ul>${withRole('note')}` },
});

ruleCases('aria-required-parent', {
  passed: { 'a list by ElementInternals': `<x-part><div role=listitem>Tea</div></x-part>${withRole('list')}` },
  failed: { 'a custom element without a role': `<x-part><div role=listitem>Tea</div></x-part>${define('')}` },
});

ruleCases('button-name', {
  passed: {
    'a name by ElementInternals': `<x-part role=button>&nbsp;<b></b></x-part>${define("this.attachInternals().ariaLabel = 'Save'")}`,
  },
  failed: { 'a custom element without one': `<x-part role=button><b></b></x-part>${define('')}` },
});

ruleCases('aria-attribute-required', {
  cantTell: { 'a state that script cannot read': `<x-part role=checkbox>On</x-part>${define('')}` },
});
