/** Dexie is one file that sets up all its features, and is a fifth of the driver's worker. The store uses few of them. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseAst } from 'vite';
import { cut } from './cut.ts';

const STORE = 'src/lib/store';
const QUERY_CLASSES = ['Table', 'Collection', 'WhereClause'];

function storeSource(): string {
  const files = readdirSync(STORE, { recursive: true, encoding: 'utf8' });
  const sources = files.filter((file) => /(?<!\.test)\.ts$/.test(file));
  return sources.map((file) => readFileSync(join(STORE, file), 'utf8')).join('\n');
}

/** The layers that watch each write for live queries and hooks, and the telling of other tabs. */
function withoutObservers(code: string): string {
  let rest = code;
  for (const layer of ['cacheExistingValues', 'cache', 'observability', 'hooks'])
    rest = cut(rest, new RegExp(`this\\.use\\(${layer}Middleware\\);`));
  rest = cut(rest, /(creating|updating|deleting): \[hook\w+Chain, nop\],/g);
  rest = cut(rest, /const everything = \{\};[^]*?signalSubscribersNow\(everything, true\);/);
  return cut(rest, /^if \(typeof dispatchEvent [^]*?(?=^function add\()/m);
}

/** Queries by the start of a compound index, or by an object of several fields. The store names each index in full. */
function withoutVirtualIndexes(code: string): string {
  const rest = cut(code, /this\.use\(virtualIndexMiddleware\);/, 'this._middlewares.dbcore = [];');
  return cut(rest, /const keyPaths = keys\(indexOrCrit\);[^]*?(?=^ {4}\})/m, "throw new Error('Name the index.');\n");
}

/** The methods of the query classes, and the helpers that are set on `Dexie` itself. */
function membersOf(code: string): { name: string; text: string }[] {
  const members = parseAst(code).body.flatMap((node): { start: number; end: number }[] => {
    if (node.type === 'ClassDeclaration') return QUERY_CLASSES.includes(node.id?.name ?? '') ? node.body.body : [];
    if (!code.startsWith('props(Dexie, {', node.start) || node.type !== 'ExpressionStatement') return [];
    const helpers = node.expression.type === 'CallExpression' ? node.expression.arguments[1] : undefined;
    return helpers?.type === 'ObjectExpression' ? helpers.properties.filter(({ type }) => type === 'Property') : [];
  });
  return members.map(({ start, end }) => {
    const text = code.slice(code.lastIndexOf('\n', start), code[end] === ',' ? end + 1 : end);
    return { name: /(?:get )?(\w+)/.exec(text)?.[1] ?? '', text };
  });
}

/** A member stays where `users`, or a part of Dexie that stays, has its name after a dot or in quotes. */
function withoutUnnamedMembers(code: string, users: string): string {
  const isNamed = (name: string, text: string): boolean =>
    name === 'constructor' || new RegExp(`[.'"]${name}\\b`).test(users + code.replace(text, ''));
  const unnamed = membersOf(code).filter(({ name, text }) => !isNamed(name, text));
  if (unnamed.length === 0) return code;
  return withoutUnnamedMembers(
    unnamed.reduce((rest, { text }) => rest.replace(text, ''), code),
    users,
  );
}

export function trimDexie(code: string, users = storeSource()): string {
  if (/\bliveQuery\b|\.hook\b/.test(users)) throw new Error("The build leaves out Dexie's live queries and hooks.");
  return withoutUnnamedMembers(withoutVirtualIndexes(withoutObservers(code)), users);
}
