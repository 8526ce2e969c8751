// The package has types, but its `exports` do not lead to them.
declare module '@bramus/specificity' {
  const Specificity: { calculate(selectors: string): { selectorString(): string; toArray(): number[] }[] };
  export default Specificity;
}
