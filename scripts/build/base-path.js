/** BASE_PATH as SvelteKit wants it: empty, or with a slash before and none after. */
export const base = (process.env.BASE_PATH ?? '')
  .split('/')
  .filter(Boolean)
  .map((part) => `/${part}`)
  .join('');
