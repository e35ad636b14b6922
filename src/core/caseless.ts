/** Returns the form in which a search compares text, so that letter case and Unicode composition do not matter. */
export const caseless = (text: string): string => text.normalize().toLowerCase();
