// A Selenium suite as a team may have it already: CommonJS, its own driver, and nothing but Selenium's calls.
const assert = require('node:assert');
const { Builder, By, Key, Select, until } = require('selenium-webdriver');

const CAPABILITIES = {
  browserName: 'chrome',
  'goog:chromeOptions': { args: ['--headless', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])] },
  'moz:firefoxOptions': { args: ['-headless'] },
  ...JSON.parse(process.env.SHOP_CAPABILITIES ?? '{}'),
};

describe('The tea shop', function () {
  this.timeout(30_000);
  let server, driver, site;
  const find = (css) => driver.findElement(By.css(css));

  before(async function () {
    this.timeout(120_000);
    server = await (await import('../shop/server.js')).startShop();
    site = `${server.origin}/${process.env.SHOP ?? 'sound'}`;
    driver = await new Builder().withCapabilities(CAPABILITIES).build();
    await driver.manage().setTimeouts({ implicit: 2000 });
  });

  after(async () => {
    await driver?.quit();
    server.close();
  });

  it('signs in at the second try', async () => {
    await driver.get(`${site}/login`);
    await find('#login button').click();
    assert.match(await find('#problem').getText(), /could not sign you in/);
    await find('#email').sendKeys('shopper@example.com');
    await find('#password').sendKeys('oolong-at-dawn', Key.ENTER);
    await driver.wait(until.titleContains('Your account'), 5000);
  });

  it('shows how to brew a tea', async () => {
    await driver.get(`${site}/`);
    await driver.findElement(By.linkText('Earl Grey')).click();
    await driver.actions().click(find('#tab-1')).perform();
    assert.match(await find('#panel-1').getText(), /3 minutes/);
    await driver.navigate().back();
    assert.match(await driver.getTitle(), /^Loose-leaf tea/);
  });

  it('fills the basket', async () => {
    await driver.get(`${site}/sencha`);
    await new Select(await find('#size')).selectByVisibleText('250 g');
    await find('#quantity').clear();
    await find('#quantity').sendKeys('2');
    await find('#add').click();
    await driver.findElement(By.linkText('View basket')).click();
    await driver.navigate().refresh();
    assert.equal(await find('#total').getText(), '£45.00');
  });

  it('subscribes to the newsletter', async () => {
    await driver.get(`${site}/`);
    await find('#subscriber').sendKeys('shopper@example.com');
    await find('#newsletter').submit();
    assert.match(await find('#subscribed').getText(), /on the list/);
  });
});
