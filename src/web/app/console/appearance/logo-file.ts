import { MAX_LOGO_BYTES } from '../../../../base/look.ts';
import { refusal } from '../../api/http.ts';
import { text } from '../../text/index.ts';

/** Four times the size at which it is shown. */
const BOX = { width: 768, height: 192 };
const MAX_FILE_BYTES = 20_000_000;

function dataUrlOf(file: File): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onloadend = () => resolve(typeof reader.result === 'string' ? reader.result : '');
    reader.readAsDataURL(file);
  });
}

function draw(image: HTMLImageElement, scale: number): string {
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.round(image.naturalWidth * scale));
  canvas.height = Math.max(1, Math.round(image.naturalHeight * scale));
  const context = canvas.getContext('2d');
  if (context) context.imageSmoothingQuality = 'high';
  context?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}

export function base64Of(dataUrl: string): string {
  return dataUrl.slice(dataUrl.indexOf(',') + 1);
}

/**
 * Any picture that the browser can show, as the data URL of a PNG that the service accepts. An SVG
 * runs no script while it is drawn, and only its pixels are kept.
 */
export async function logoFrom(file: File): Promise<string> {
  if (file.size > MAX_FILE_BYTES) throw refusal(text.appearance.hugeFile);
  const image = new Image();
  image.src = await dataUrlOf(file);
  try {
    await image.decode();
    const largest = file.type === 'image/svg+xml' ? Infinity : 1;
    let scale = Math.min(largest, BOX.width / image.naturalWidth, BOX.height / image.naturalHeight);
    for (; ; scale *= 0.8) {
      const drawn = draw(image, scale);
      if ((base64Of(drawn).length * 3) / 4 <= MAX_LOGO_BYTES) return drawn;
    }
  } catch {
    throw refusal(text.appearance.notAPicture);
  }
}
