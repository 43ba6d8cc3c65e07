import { expect, test } from 'vitest';
import { render } from './template';

test.each([
  '{{ value.constructor }}',
  "{{ value['__proto__'] }}",
  '{{ {}.toString }}',
  '{{ constructor }}{{ globalThis }}',
])('%s reaches nothing of JavaScript', (template) => expect(render(template, { value: 'a' }, 0)).toBe(''));

test.each([
  ['{{ value | constructor }}', 'no filter'],
  ["{{ states('sun.sun') }}", 'no function'],
  ["{{ 'ab' * 99999999 }}", 'too large'],
  ['{{ range(99999999) }}', 'too large'],
  ['{{ 9 ** 9999 }}', 'no result'],
  [
    '{% set n = namespace(a=[1]) %}{% for i in range(60) %}{% set n.a = [n.a, n.a] %}{% endfor %}{{ n.a }}',
    'too large',
  ],
])('%s is stopped', (template, why) => expect(() => render(template, { value: 'a' }, 0)).toThrow(why));
