/** Keeps the protocol out of the pages: they name what they mean, and the classes know the bytes. */

const PROTOCOL = /(^|\/)zwave\/(codec|link|serial-api|command-classes|transport)(\/|$)/;
/** What a function's or a class's own module exports is its declaration, with its number and its layout. */
const DECLARATIONS = /\/serial-api\/functions(\/|$)|\/command-classes\/(registry|parse)$/;

/** Says why a page may not import `name` from `source`, or nothing where it may. `*` stands for the whole module. */
export function protocolImport(source, name) {
  if (!PROTOCOL.test(source)) return undefined;
  if (DECLARATIONS.test(source)) return 'A page imports no declaration of the protocol. Ask the API.';
  return /^[a-z]/.test(name)
    ? undefined
    : `A page imports no protocol constant, such as ${name}. Give its module a function that says what is meant.`;
}

export const pages = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    return {
      Literal(node) {
        if (typeof node.value === 'number' && /^0[xb]/i.test(node.raw))
          context.report({ node, message: 'A page holds no bytes. Name classes as framework/named.ts does.' });
      },
      ImportDeclaration({ source, specifiers, importKind }) {
        for (const node of specifiers) {
          if (importKind === 'type' || node.importKind === 'type') continue;
          const message = protocolImport(source.value, node.imported?.name ?? '*');
          if (message) context.report({ node, message });
        }
      },
    };
  },
};
