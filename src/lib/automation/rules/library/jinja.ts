/** Bundled apart from the library, and evaluated only in a script that uses a template. */
import { Template } from '@huggingface/jinja';

export function render(template: string, variables: Record<string, unknown>): string {
  return new Template(template).render(variables);
}
