/** Finds a QR code in a picture or a camera frame. The reader loads on first use, and works offline. */
import { invalidInput } from '../../core/errors';

/** A photo has far more pixels than a code needs, and the reader does best at one size or another. */
const PICTURE_SIDES = [800, 1600, 400, 3200];
const CAMERA_SIDE = 960;

async function read(
  source: CanvasImageSource,
  width: number,
  height: number,
  longestSide: number,
): Promise<string | undefined> {
  const { default: jsQR } = await import('jsqr');
  const scale = Math.min(1, longestSide / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const context = canvas.getContext('2d');
  if (!context) return undefined;
  // A transparent picture would otherwise read as black.
  context.fillStyle = 'white';
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.drawImage(source, 0, 0, canvas.width, canvas.height);
  return (
    jsQR(context.getImageData(0, 0, canvas.width, canvas.height).data, canvas.width, canvas.height)?.data || undefined
  );
}

export async function scanPicture(file: Blob): Promise<string> {
  const picture = await createImageBitmap(file).catch(() => {
    throw invalidInput('That file is not a picture that this browser can open.');
  });
  for (const side of PICTURE_SIDES) {
    const text = await read(picture, picture.width, picture.height, side);
    if (text) return text;
  }
  throw invalidInput('No QR code was found in that picture. Take it closer and straight on, or type the DSK.');
}

export async function scanFrame(video: HTMLVideoElement): Promise<string | undefined> {
  return video.videoWidth ? read(video, video.videoWidth, video.videoHeight, CAMERA_SIDE) : undefined;
}
