// What the built-in checks cannot see without pressing keys, and what the team promises beyond the rules.
import { expect } from 'chai';
import { HomePage } from './pages/home-page.js';
import { LoginPage } from './pages/login-page.js';
import { ProductPage } from './pages/product-page.js';
import { shop, VERSIONS } from './setup.js';

if (VERSIONS.includes('sound')) {
  describe('Accessibility of the sound shop', function () {
    it('has a sign-in form that works by keyboard', async function () {
      const login = await new LoginPage(this.driver, shop('sound')).open();
      await expect(login.form).to.have.tabOrder([login.email, login.password, login.remember, login.submit]);
      await expect(login.form).to.have.visibleFocus();
    });

    it('has a product page with no failure, with keys pressed and the window resized', async function () {
      const product = await new ProductPage(this.driver, shop('sound')).open();
      await expect(product).to.be.accessible({ interactive: true });
    });

    it('has a dialog and tabs that keep their promises', async function () {
      const product = await new ProductPage(this.driver, shop('sound')).open();
      await expect(product.add).to.have.accessibleDialog();
      await expect(product.tabs).to.be.operableWidget();
    });

    it('reads its dialog out in a sensible order', async function () {
      const product = await new ProductPage(this.driver, shop('sound')).open();
      await product.add.click();
      await expect(product.added).to.have.outline(`
        dialog "Added to your basket"
          heading "Added to your basket" [level 2]
          button "Close"
          link "View basket"
      `);
    });

    it('ties sign-in errors to their fields', async function () {
      const login = await new LoginPage(this.driver, shop('sound')).open();
      await expect(login.form).to.have.accessibleErrors(login.submit, { invalid: [login.email, login.password] });
    });

    it('announces a subscription', async function () {
      const { newsletter } = await new HomePage(this.driver, shop('sound')).open();
      await newsletter.email.fill('shopper@example.com');
      await expect(newsletter).to.announce('You are on the list', newsletter.submit);
    });

    it('keeps AAA contrast in dark mode', async function () {
      const home = await new HomePage(this.driver, shop('sound')).open();
      await home.navigation.darkMode.click();
      await expect(home).to.have.contrast('AAA');
    });

    it('passes the Section 508 checks and our own', async function () {
      const home = await new HomePage(this.driver, shop('sound')).open();
      await expect(home).to.be.section508Compliant({ optIn: ['font-units'], xpath: [{ xpath: '//h1', count: 1 }] });
    });
  });
}

// Each of these passes while its flaw is there, and its findings go to the report.
if (VERSIONS.includes('flawed')) {
  describe('Known flaws of the flawed shop', function () {
    it('traps the keyboard in the newsletter form', async function () {
      const home = await new HomePage(this.driver, shop('flawed')).open();
      await expect(home.newsletter).to.have.focusTrap();
    });

    it('hides focus in the navigation', async function () {
      const login = await new LoginPage(this.driver, shop('flawed')).open();
      await expect(login.navigation).not.to.have.visibleFocus();
    });

    it('has a product page that needs a mouse', async function () {
      const product = await new ProductPage(this.driver, shop('flawed')).open();
      await expect(product).not.to.be.keyboardAccessible();
      await expect(product.tabs).not.to.have.validAria();
    });

    it('has tabs that ignore the arrow keys, and a dialog that only a mouse opens', async function () {
      const product = await new ProductPage(this.driver, shop('flawed')).open();
      await expect(product.tabs).not.to.be.operableWidget({ timeout: 500 });
      await expect(product.add).not.to.have.accessibleDialog({ timeout: 500 });
    });

    it('shows sign-in errors that are tied to nothing', async function () {
      const login = await new LoginPage(this.driver, shop('flawed')).open();
      await expect(login.form).not.to.have.accessibleErrors(login.submit, { timeout: 500 });
    });
  });
}
