export * as autocompleteValid from './autocomplete-valid.js';
export * as fieldGroup from './field-group.js';
export * as fieldHintUntied from './field-hint-untied.js';
export * as fieldLabelVisible from './field-label-visible.js';
export * as fieldsetLegend from './fieldset-legend.js';
export * as labelAmbiguous from './label-ambiguous.js';
export * as labelDuplicate from './label-duplicate.js';
export * as labelOrphan from './label-orphan.js';
