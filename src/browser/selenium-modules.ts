import { createRequire } from 'node:module';

// Their types are filed under names that only `require` resolves.
const require = createRequire(import.meta.url);

export const http = require('selenium-webdriver/http') as typeof import('selenium-webdriver/http.js');
export const remote = require('selenium-webdriver/remote') as typeof import('selenium-webdriver/remote.js');
