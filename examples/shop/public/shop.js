const root = document.documentElement;
const flawed = root.classList.contains('flawed');
const $ = (selector) => document.querySelector(selector);
const pounds = (amount) => `£${amount.toFixed(2)}`;

const basket = () => JSON.parse(sessionStorage.getItem('basket') ?? '[]');

function showBasket(lines) {
  sessionStorage.setItem('basket', JSON.stringify(lines));
  $('#basket-count').textContent = lines.reduce((sum, line) => sum + line.quantity, 0);
  if (!$('table')) return;
  $('tbody').replaceChildren();
  for (const { name, size, quantity, price } of lines) {
    const row = $('tbody').insertRow();
    for (const text of [name, `${quantity} × ${size}`, pounds(price)]) row.insertCell().textContent = text;
  }
  $('table').hidden = $('#empty').hidden = lines.length === 0;
  $('#basket-status').textContent = lines.length === 0 ? 'Your basket is empty.' : '';
  $('#total').textContent = pounds(lines.reduce((sum, line) => sum + line.price, 0));
}
showBasket(basket());

$('#empty')?.addEventListener('click', () => {
  // The button is about to go, and focus must not go with it.
  if (!flawed) $('h1').focus();
  showBasket([]);
});

$('#theme').setAttribute('aria-pressed', root.dataset.theme === 'dark');
$('#theme').addEventListener('click', () => {
  root.dataset.theme = root.dataset.theme === 'dark' ? 'light' : 'dark';
  sessionStorage.setItem('theme', root.dataset.theme);
  $('#theme').setAttribute('aria-pressed', root.dataset.theme === 'dark');
});

$('#add')?.addEventListener('click', () => {
  if (!$('#quantity').reportValidity()) return;
  const { name, price } = $('.product').dataset;
  const [size] = $('#size').selectedOptions;
  const quantity = $('#quantity').valueAsNumber || 1;
  showBasket([...basket(), { name, size: size.label, quantity, price: price * size.value * quantity }]);
  $('#added-line').textContent = `${quantity} × ${size.label} of ${name}`;
  $('dialog').showModal();
});

const tabs = [...document.querySelectorAll('[role=tab]')];
function showTab(chosen) {
  for (const tab of tabs) {
    tab.classList.toggle('chosen', tab === chosen);
    if (!flawed) tab.setAttribute('aria-selected', tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    document.getElementById(tab.getAttribute('aria-controls')).hidden = tab !== chosen;
  }
  chosen.focus();
}
for (const [index, tab] of tabs.entries()) {
  tab.addEventListener('click', () => showTab(tab));
  if (flawed) continue;
  tab.addEventListener('keydown', (event) => {
    const next = { ArrowRight: (index + 1) % tabs.length, ArrowLeft: index - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    showTab(tabs.at(next));
  });
}

$('#newsletter')?.addEventListener('submit', (event) => {
  event.preventDefault();
  $('#subscribed').textContent = 'Thank you. You are on the list.';
});
if (flawed) {
  // An address completer that takes Tab for itself, and so traps the keyboard.
  $('#subscriber')?.addEventListener('keydown', (event) => event.key === 'Tab' && event.preventDefault());
}

const teas = [...document.querySelectorAll('#results li')];
let typing;
$('#query')?.addEventListener('input', ({ target }) => {
  clearTimeout(typing);
  typing = setTimeout(() => {
    const found = teas.filter((tea) => tea.textContent.toLowerCase().includes(target.value.toLowerCase()));
    $('#results').replaceChildren(...found);
    $('#result-count').textContent = `${found.length} of ${teas.length} teas`;
  }, 250);
});

const shopper = /shopper=([^;]+)/.exec(document.cookie)?.[1];
if (shopper && $('#shopper')) $('#shopper').textContent = `Signed in as ${decodeURIComponent(shopper)}.`;

const MISSING = { email: 'Enter your email, such as name@example.com.', password: 'Enter your password.' };
$('#login')?.addEventListener('submit', (event) => {
  event.preventDefault();
  const fields = [$('#email'), $('#password')];
  const invalid = fields.filter((field) => !field.validity.valid);
  if (invalid.length === 0) {
    document.cookie = `shopper=${encodeURIComponent($('#email').value)}`;
    return location.assign('account');
  }
  for (const field of fields) {
    $(`#${field.id}-error`).textContent = invalid.includes(field) ? MISSING[field.id] : '';
    if (flawed) continue;
    field.setAttribute('aria-invalid', invalid.includes(field));
    field.setAttribute('aria-describedby', `${field.id}-error`);
  }
  $('#problem').textContent = 'We could not sign you in. Check the fields below.';
  if (!flawed) invalid[0].focus();
});
