import { ruleCases } from '../../support/rule-cases.js';
const scroller = (content, attributes = '') =>
  `<div ${attributes} style="height:40px;overflow:auto"><p style="height:200px">${content}</p></div>`;

ruleCases('scrollable-focusable', {
  passed: {
    'a tabindex': `${scroller('Terms', 'tabindex=0')}`,
    'a link inside': `${scroller('<a href=/a>Terms</a>')}`,
  },
  failed: { 'text only': `${scroller('Terms')}` },
  inapplicable: { 'nothing to scroll': '<div style="overflow:auto">Terms</div>' },
});

ruleCases('frame-focusable', {
  passed: { 'in the tab order': '<iframe srcdoc="<button>a</button>"></iframe>' },
  failed: { 'out of it': '<iframe tabindex=-1 srcdoc="<button>a</button>"></iframe>' },
  inapplicable: { 'no controls': '<iframe tabindex=-1 srcdoc="a"></iframe>' },
});

ruleCases('tabindex-positive', {
  passed: { zero: '<p tabindex=0>a</p>' },
  failed: { three: '<a href=/a tabindex=3>a</a>' },
});

ruleCases('focusable-role', {
  passed: { 'a scrolling region': `${scroller('Terms', 'tabindex=0')}` },
  failed: { 'a paragraph': '<p tabindex=0>a</p>' },
});

ruleCases('accesskey', {
  inapplicable: { none: '<a href=/a>a</a>' },
  cantTell: { one: '<a href=/a accesskey=a>a</a>' },
  failed: { shared: '<a href=/a accesskey=a>a</a><a href=/b accesskey=A>b</a>' },
});

ruleCases('server-side-image-map', {
  inapplicable: { 'outside a link': '<img ismap alt=Map>' },
  cantTell: { 'in a link': '<a href=/map><img ismap alt=Map></a>' },
});
