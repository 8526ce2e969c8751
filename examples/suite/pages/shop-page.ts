import { AccessibleComponent, AccessiblePage } from 'curbcut';

class Navigation extends AccessibleComponent {
  basket = this.byRole('link', { name: /^Basket/ });
  signIn = this.byRole('link', { name: 'Sign in' });
  darkMode = this.byRole('button', { name: 'Dark mode' });
}

/** What every page of the shop has. */
export class ShopPage extends AccessiblePage {
  navigation = new Navigation(this, this.byRole('navigation', { name: 'Main' }));
  heading = this.byRole('heading', { level: 1 });
}
