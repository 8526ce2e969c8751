// What is typed into a password field is a secret, however many calls it takes.
import { Key, type WebDriver } from 'selenium-webdriver';
import { secretTyping } from '../settings/secrets.js';
import { perSession } from './session.js';

const NAMED_KEY = /([\t\n\ue000-\uf8ff])/;
const LEAVING = ['\t', '\n', Key.TAB, Key.ENTER, Key.RETURN];

const typing = perSession((): { field?: string; hear?: (typed: string) => void } => ({}));

/**
 * Call it before each step, with what the step types, in Selenium's codes for named keys. One that types nothing ends
 * the password. `field` is the element's id, where the step names one.
 */
export function keepTypedSecrets(
  driver: WebDriver,
  typed: string,
  { isSecret, hasSecretField = false }: { isSecret: boolean; hasSecretField?: boolean },
  field?: string,
): void {
  const state = typing(driver);
  if (!typed || !isSecret || (field && state.field && field !== state.field)) state.hear = undefined;
  state.field = field;
  let isInSecret = isSecret;
  for (const part of typed.replaceAll(Key.SPACE, ' ').split(NAMED_KEY).filter(Boolean)) {
    if (LEAVING.includes(part)) {
      state.hear = undefined;
      // A Tab on the way may lead into a password field.
      if (part === '\t' || part === Key.TAB) isInSecret = hasSecretField;
    } else if (part === Key.BACK_SPACE) state.hear?.('\b');
    else if (isInSecret && !NAMED_KEY.test(part)) (state.hear ??= secretTyping())(part);
  }
}
