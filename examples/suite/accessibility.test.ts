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

    it('names its dialog, and lets Escape close it', async function () {
      const product = await new ProductPage(this.driver, shop('sound')).open();
      await product.add.click();
      await expect(product.added.byRole('button')).to.have.accessibleName('Close');
      await product.press('Escape');
      await product.added.root.waitFor({ state: 'hidden' });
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
  });
}
