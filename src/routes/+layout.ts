import { previewed } from '$lib/ui/client';

/** Drawing an empty frame first would delay the full one. */
export const load = previewed;
