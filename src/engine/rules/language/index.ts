export * as languageChange from './language-change.js';
export * as pageLang from './page-lang.js';
export * as pageLangMatches from './page-lang-matches.js';
export * as pageLangValid from './page-lang-valid.js';
export * as pageLangXml from './page-lang-xml.js';
export * as partLangMatches from './part-lang-matches.js';
export * as partLangValid from './part-lang-valid.js';
