import { ruleCases } from '../../support/rule-cases.js';
const prose = 'The library opens at nine and closes at five on every working day.';

ruleCases('list-structure', {
  passed: { 'wrappers and scripts': '<ul><div><li>a</li></div><script></script></ul>' },
  failed: {
    'a list directly in a list': '<ul><li>a</li><ul><li>b</li></ul></ul>',
    'an item alone': '<div><li>a</li></div>',
  },
});

ruleCases('definition-list', {
  passed: { 'groups in divs': '<dl><div><dt>a</dt><dd>b</dd></div></dl>' },
  failed: { 'a paragraph': '<dl><dt>a</dt><dd>b</dd><p>c</p></dl>', 'a term alone': '<dt>a</dt>' },
});

ruleCases('id-unique-referenced', {
  passed: {
    'the same text twice': '<p id=h>Hint</p><p id=h>Hint</p><input aria-describedby=h><input aria-describedby=h>',
  },
  failed: { 'two labels for one id': '<label for=f>A</label><input id=f><label for=f>B</label><input id=f>' },
  cantTell: { 'one reference': '<p id=h>A</p><p id=h>B</p><input aria-describedby=h>' },
});

ruleCases('id-unique', {
  passed: {
    'the same id in a shadow tree':
      '<p id=h></p><script>h.attachShadow({mode:"open"}).innerHTML="<b id=h></b>"</script>',
  },
  failed: { twice: '<p id=a></p><p id=a></p>' },
});

ruleCases('heading-name', {
  passed: { text: '<h1>a</h1>' },
  failed: { 'a line break': '<h1><br></h1>' },
});

ruleCases('heading-order', {
  passed: { 'stepping back up': '<h1>a</h1><h2>b</h2><h3>c</h3><h1>d</h1>' },
  failed: { 'a skipped level': '<h1>a</h1><h3>b</h3>' },
});

ruleCases('page-h1', {
  passed: { 'an ARIA heading': '<p role=heading aria-level=1>a</p>' },
  failed: { none: '<h2>a</h2>' },
});

ruleCases('dialog-name', {
  passed: { labelled: '<dialog open aria-label=a></dialog>' },
  failed: { unnamed: '<dialog open>a</dialog>' },
});

ruleCases('landmark-main', {
  passed: { 'headers of sections': '<header>a</header><main><article><header>b</header></article></main>' },
  failed: { 'two mains': '<main>a</main><main>b</main>' },
});

ruleCases('landmark-nesting', {
  passed: { 'an aside in main': '<main><aside>a</aside></main>' },
  failed: { 'main in nav': '<nav><main>a</main></nav>' },
});

ruleCases('landmark-unique', {
  passed: { 'a repeated pager': '<nav>Next</nav><nav>Next</nav>' },
  failed: { 'two unnamed': '<nav>a</nav><nav>b</nav>' },
});

ruleCases('landmark-empty', {
  passed: { 'a field': '<search><input></search>' },
  failed: { nothing: '<nav><ul></ul></nav>' },
});

ruleCases('landmark-coverage', {
  passed: { 'a skip link': '<a href=#m>Skip</a><main id=m>a</main>' },
  failed: { 'loose text': '<main>a</main><div><p>b</p></div>' },
});

ruleCases('hidden-content', {
  inapplicable: { 'nothing hidden': '<p>a</p>' },
  cantTell: { 'a closed panel': '<div hidden>a</div>' },
});

ruleCases('heading-styled', {
  passed: {
    'a real heading': `<h2>Opening hours</h2><p>${prose}</p>`,
    'an error message': `<p id=e><b>Enter a town</b></p><p>${prose}</p><input aria-describedby=e>`,
    'a bold sentence': `<p><b>We are closed today.</b></p><p>${prose}</p>`,
  },
  cantTell: { 'a bold line': `<p><b>Opening hours</b></p><p>${prose}</p>` },
});

ruleCases('list-typed', {
  passed: { 'numbers that do not count up': '<p>1. a<br>7. b<br>3. c</p>' },
  failed: {
    bullets: '<p>* eggs<br>* milk<br>* tea</p>',
    'numbered paragraphs': '<p>1) Wash</p><p>2) Dry</p><p>3) Fold</p>',
  },
});

ruleCases('title-h1', {
  passed: { 'a shared stem': '<html><title>Orders - Shop</title><h1>Your order</h1></html>' },
  cantTell: { unrelated: '<html><title>Untitled</title><h1>Your order</h1></html>' },
});

ruleCases('paragraph-empty', {
  passed: { 'a place for a message': '<p>a</p><p id=status></p>' },
  failed: { 'a spacer': '<p>&nbsp;</p>' },
});
