export * as autocompleteValid from './autocomplete-valid.js';
