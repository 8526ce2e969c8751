// A press may fill a field in, as "Today" beside a date does.
import type { Page } from '../../../engine/dom/page.js';

type Field = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

/** Gives the function that puts back each value that has changed since, and tells the page of it. */
export function markValues(page: Page): () => void {
  const fields = page
    .withTag('input', 'textarea', 'select')
    .filter((node) => node.isHtml && node.inputType !== 'file' && !node.has('multiple'))
    .map(({ element }) => {
      const { value, checked } = element as HTMLInputElement;
      return { field: element as Field, value, checked };
    });
  return () => {
    for (const { field, value, checked } of fields) {
      if (field instanceof HTMLInputElement && field.checked !== checked) {
        if (checked || field.type === 'checkbox') field.click();
      } else if (field.value !== value) {
        // Past the setter by which a framework would take the value for its own, and ignore the event.
        Reflect.set(Object.getPrototypeOf(field), 'value', value, field);
        for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true }));
      }
    }
  };
}
