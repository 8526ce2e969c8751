import { PNG } from 'pngjs';

/** A PNG data URL. `colorAt(x, y)` gives `[r, g, b]`. */
export function png(colorAt, size = 8) {
  const image = new PNG({ width: size, height: size });
  for (let at = 0; at < size * size; at++) image.data.set([...colorAt(at % size, Math.floor(at / size)), 255], at * 4);
  return `data:image/png;base64,${PNG.sync.write(image).toString('base64')}`;
}

export const flatPng = (color, size = 8) => png(() => color, size);
