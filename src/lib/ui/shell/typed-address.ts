import { goto, replaceState } from '$app/navigation';
import { page } from '$app/state';

/**
 * Follows a fragment that was typed, bookmarked or set by a script, as if it were a link. SvelteKit's router would
 * reload the page, which drops the stick and ends every job.
 */
export function followTypedAddress(event: PopStateEvent): void {
  // The router's own entries have a state, and a second "#" is its jump within a page.
  if (event.state || location.hash.includes('#', 1)) return;
  event.stopImmediatePropagation();
  const target = location.href;
  // The browser has made an entry that the router can't count, so that becomes the page being left.
  replaceState(page.url, page.state);
  void goto(target);
}
