/** A firmware file that has passed its checks, and the image to take from it. */
export interface FirmwareChoice {
  file: File;
  image: string;
}
