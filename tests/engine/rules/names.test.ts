import { ruleCases } from '../../support/rule-cases.js';

ruleCases('button-name', {
  passed: { 'generated content': '<style>button::before{content:"Save"}</style><button></button>' },
  failed: { 'a hidden icon only': '<button><span aria-hidden="true">+</span></button>' },
  inapplicable: { 'in closed details': '<details><summary>More</summary><button></button></details>' },
});
