import { ruleCases } from '../../support/rule-cases.js';
import { flatPng } from '../../support/images.js';

const image = flatPng([0, 0, 200]);

ruleCases('link-text-vague', {
  passed: {
    'hidden words': '<a href=/a>Read more<span style="position:absolute;left:-999px"> about tides</span></a>',
    'an operator in code': '<a href=/a><code>*</code></a>',
  },
  failed: { 'click here': '<a href=/a>Click here!</a>', 'a full stop': '<a href=/a>.</a>' },
});

ruleCases('link-looks-empty', {
  passed: { 'an icon from CSS': '<style>a::before{content:"★"}</style><a href=/a aria-label=Rate></a>' },
  failed: { nothing: '<a href=/a aria-label=Rate> </a>' },
});

ruleCases('link-same-text', {
  passed: { 'a trailing slash': '<a href=/a>Help</a><a href=/a/>Help</a>' },
  cantTell: { 'different pages': '<a href=/a>Help</a><a href=/b>help</a>' },
});

ruleCases('link-adjacent-duplicate', {
  passed: { 'words in between': '<p><a href=/a>Tides</a> and again <a href=/a>tides</a></p>' },
  failed: { 'an image and its text': `<a href=/a><img src="${image}" alt=Kettle></a> <a href=/a>Kettle</a>` },
});

ruleCases('link-title-redundant', {
  passed: { 'more words': '<a href=/a title="Tide tables">Tides</a>' },
  failed: { 'the same words': '<a href=/a title=tides>Tides</a>' },
});

ruleCases('link-placeholder-target', {
  passed: { 'back to top': '<a href=#>Back to top</a>' },
  failed: { script: '<a href="javascript:go()">Go</a>' },
});

ruleCases('link-fragment', {
  passed: { 'an encoded id': '<a href=#caf%C3%A9>Go</a><p id=café>a</p>' },
  failed: { 'a missing id': '<a href=#gone>Go</a>' },
});

ruleCases('link-new-window', {
  passed: { 'a warning': '<a href=/a target=_blank>Terms (opens in a new tab)</a>' },
  failed: { none: '<a href=/a target=_blank>Terms</a>' },
});

ruleCases('link-download', {
  passed: { 'the format after the link': '<a href=/a.pdf>Terms</a> (PDF)' },
  failed: { none: '<a href=/a.pdf>Terms</a>' },
});
