/** Parses a template with `@huggingface/jinja`, whose own interpreter lacks Home Assistant's filters and any limits. */
import { parse, tokenize } from '@huggingface/jinja';

type Name = { type: 'Identifier'; value: string };
export type Call = { type: 'CallExpression'; callee: Node; args: Node[] };

/** The part of the parser's tree that we run. */
export type Node =
  | Name
  | Call
  | { type: 'StringLiteral' | 'Comment'; value: string }
  | { type: 'IntegerLiteral' | 'FloatLiteral'; value: number }
  | { type: 'ArrayLiteral' | 'TupleLiteral'; value: Node[] }
  | { type: 'ObjectLiteral'; value: Map<Node, Node> }
  | { type: 'MemberExpression'; object: Node; property: Node; computed: boolean }
  | { type: 'SliceExpression'; start?: Node; stop?: Node; step?: Node }
  | { type: 'KeywordArgumentExpression'; key: Name; value: Node }
  | { type: 'BinaryExpression'; operator: { value: string }; left: Node; right: Node }
  | { type: 'UnaryExpression'; operator: { value: string }; argument: Node }
  | { type: 'FilterExpression'; operand: Node; filter: Name | (Call & { callee: Name }) }
  | { type: 'TestExpression'; operand: Node; negate: boolean; test: Name }
  | { type: 'SelectExpression'; lhs: Node; test: Node }
  | { type: 'Ternary'; condition: Node; trueExpr: Node; falseExpr: Node }
  | { type: 'If'; test: Node; body: Node[]; alternate: Node[] }
  | { type: 'For'; loopvar: Node; iterable: Node; body: Node[]; defaultBlock: Node[] }
  | { type: 'Set'; assignee: Node; value: Node | null; body: Node[] }
  | { type: 'Break' | 'Continue' };

/** These take what is never closed too, since looking for its end again from each later start would take long. */
const TAG = /\{\{.*?(?:\}\}|$)|\{%.*?(?:%\}|$)/gs;
const STRING = /'(?:[^'\\]|\\.)*'?|"(?:[^"\\]|\\.)*"?/.source;
const UNPARSED = new RegExp(
  `(${STRING})|\\bis\\s+(not\\s+)?(\\w+)\\s*\\(|\\b(0x[\\da-f]+|\\d+(?:\\.\\d+)?e-?\\d+)\\b`,
  'gis',
);

/** The parser takes no `'\d'`, `0xff`, `1e3` or test with an argument, so these are put in forms that it does take. */
function respelled(tag: string): string {
  return tag.replace(UNPARSED, (_, string?: string, not?: string, test?: string, number?: string) => {
    if (string)
      return string.replace(/\\(.)/gs, (escape, letter) => (/[ntrbfvxu'"\\]/.test(letter) ? escape : `\\${escape}`));
    if (test) return `| ${not ? '_fails' : '_passes'}('${test}', `;
    return Number(number).toFixed(/^0x/i.test(number ?? '') ? 0 : 20);
  });
}

export function parseTemplate(source: string): Node[] {
  try {
    return parse(tokenize(source.replace(TAG, respelled))).body as Node[];
  } catch (error) {
    // The parser runs off the end of a template that lacks its closing tag.
    throw error instanceof TypeError ? new Error('it ends too soon') : error;
  }
}
