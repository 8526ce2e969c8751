/** Following such a link with a GET could end the session or change data. */
export const mayHaveEffects = (addressOrText: string): boolean =>
  /\b(?:log[-_ ]?(?:out|off)|sign[-_ ]?(?:out|off)|delete|remove|destroy|unsubscribe)\b/i.test(addressOrText);
