import { expect, test } from 'vitest';
import { Reserve } from './budget';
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
  ["{{ value | regex_findall('(((){999}){999}){999}') }}", /nested too deeply|takes too long/],
])('%s is stopped', (template, why) => expect(() => render(template, { value: 'a' }, 0)).toThrow(why));

const DOUBLED = '{% set n = namespace(a=[1]) %}{% for i in range(60) %}{% set n.a = [n.a, n.a] %}{% endfor %}';

test.each([
  `${DOUBLED}{{ n.a }}`,
  `${DOUBLED}{{ n.a == n.a }}`,
  `${DOUBLED}{{ n.a | tojson }}`,
  "{{ ('a' * 60 ~ '!') | regex_match('(a+)+$') }}",
  "{{ ('a' * 60) is search('(a|a)*b') }}",
  "{{ ('a' * 4000) | regex_replace('.*.*.*.*b', '') }}",
  "{{ ('a' * 100000 ~ 'b' ~ 'a' * 100000) in ('a' * 600000) }}",
  "{{ range(30000) | select('in', range(30000) | reverse) | list }}",
  "{{ range(30000) | map('replace', '1', 'x' * 100000) | map('title') | first }}",
  '{% for a in range(30000) %}{% for b in range(30000) %}{% endfor %}{% endfor %}',
])('%s takes too long', (template) => expect(() => render(template, { value: 'a' }, 0)).toThrow('takes too long'));

test('slow templates share one allowance a second, and ordinary ones run whatever is left of it', () => {
  const reserve = new Reserve();
  const slow = (now) => render('{% for a in range(10000) %}{% endfor %}done', {}, now, reserve);
  expect(slow(0)).toBe('done');
  expect(() => [1, 2, 3, 4].map(slow)).toThrow('takes too long');
  expect(render("{{ value | regex_replace('^(\\w+)_(\\w+)$', '\\\\2') }}", { value: 'a_b' }, 5, reserve)).toBe('b');
  expect(slow(1005)).toBe('done');
});
