import { ruleCases } from '../../support/rule-cases.js';
const links = '<a href=/a>a</a> '.repeat(9);
const turned = (angle) => `<style>@media (orientation: portrait) { body { rotate: ${angle} } }</style>Text`;
const german = 'Die Bibliothek ist an jedem Werktag von neun bis fünf Uhr für alle Leserinnen und Leser geöffnet.';
const english = 'The library is open to all readers from nine until five on every working day of the week.';

ruleCases('page-title', {
  passed: { 'a title': '<p>a</p>' },
  failed: { 'only the title of an SVG': '<html><svg><title>a</title></svg></html>' },
});

ruleCases('meta-refresh', {
  passed: { 'over twenty hours': '<meta http-equiv=refresh content=72001>' },
  failed: { 'a minute': '<meta http-equiv=refresh content="60; url=/a">' },
  inapplicable: { 'content that does not parse': '<meta http-equiv=refresh content="-5">' },
});

ruleCases('meta-refresh-strict', {
  failed: { 'over twenty hours': '<meta http-equiv=refresh content=72001>' },
  inapplicable: { none: '<p>a</p>' },
});

ruleCases('viewport-zoom', {
  passed: { twice: '<meta name=viewport content="maximum-scale=2">' },
  failed: { 'no scaling': '<meta name=viewport content="width=device-width, user-scalable = no">' },
});

ruleCases('viewport-zoom-large', {
  passed: { 'five times': '<meta name=viewport content="maximum-scale=5">' },
  failed: { twice: '<meta name=viewport content="maximum-scale=2">' },
});

ruleCases('orientation-lock', {
  passed: { 'a half turn': `${turned('0.5turn')}` },
  failed: { 'a quarter turn': `${turned('-90deg')}` },
});

ruleCases('bypass-mechanism', {
  passed: { 'a main landmark': `${links}<main>a</main>` },
  cantTell: { nothing: `${links}` },
});

ruleCases('frame-name-unique', {
  passed: { 'the same document': '<iframe title=Ad srcdoc=a></iframe><iframe title=Ad srcdoc=a></iframe>' },
  cantTell: { 'different ones': '<iframe title=Ad srcdoc=a></iframe><iframe title=ad srcdoc=b></iframe>' },
});

ruleCases('page-lang', {
  passed: { 'a frame without one': '<iframe srcdoc=a></iframe>' },
  failed: { 'only xml:lang': '<html xml:lang=en></html>' },
});

ruleCases('page-lang-valid', {
  passed: { 'a three-letter subtag': '<html lang=GSW-ch></html>' },
  failed: { 'a code that IANA leaves out': '<html lang=eng></html>' },
});

ruleCases('page-lang-xml', {
  passed: { 'the same language': '<html lang=en xml:lang=en-GB></html>' },
  failed: { 'different ones': '<html lang=en xml:lang=de></html>' },
});

ruleCases('page-lang-matches', {
  passed: { 'a marked quotation': `<p>${english}</p><p lang=de>${german} ${german}</p>` },
  failed: { 'German declared as English': `<p>${german}</p>` },
  untested: { 'a language that the detector lacks': "<html lang=cy><p>Croeso i'r llyfrgell</p></html>" },
});

ruleCases('part-lang-valid', {
  passed: { 'a region': '<p lang=de-AT>a</p>' },
  failed: { "a language's name": '<p lang=german>a</p>' },
  inapplicable: { 'no text': '<p lang=german></p>' },
});

ruleCases('part-lang-matches', {
  passed: { German: `<p lang=de>${german}</p>` },
  failed: { 'English declared as French': `<p lang=fr>${english}</p>` },
});

ruleCases('language-change', {
  passed: { marked: `<p>${english}</p><div lang=de><p>${german}</p></div>` },
  cantTell: { unmarked: `<p>${english}</p><p>${german}</p>` },
});
