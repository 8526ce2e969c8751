import { CurbcutError } from '../../model/errors.js';
import { keepSecret } from '../../settings/secrets.js';

/**
 * Puts in the values of `${NAME}`, which are secret from then on. `$${NAME}` stands for the text itself.
 * Only a name in capitals has to be set. JavaScript has the same syntax, so a script gets only those that are.
 */
export function expandVariables(text: string, isScript = false): string {
  return text.replace(/\$(\$?)\{([A-Za-z_]\w*)\}/g, (written, escape: string, name: string) => {
    const value = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
    const isCapitals = name === name.toUpperCase();
    if (isScript ? !(isCapitals && value) : !(isCapitals || value)) return written;
    if (escape) return written.slice(1);
    // CI systems set a secret that is missing to the empty string.
    if (!value)
      throw new CurbcutError(`The environment variable ${name} is not set. For the text itself, write $${written}.`);
    keepSecret(value);
    return value;
  });
}
