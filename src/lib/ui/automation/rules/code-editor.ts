/** CodeMirror, set up for scripts. It stands in a shadow root, because the page's policy refuses its styles outside one. */
import {
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  ifNotIn,
  type CompletionContext,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { javascriptLanguage, localCompletionSource } from '@codemirror/lang-javascript';
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting, syntaxTree } from '@codemirror/language';
import { linter, lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import type { EditorState } from '@codemirror/state';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import type { DeviceSummary } from '../../../api/home';
import { itemMentions } from '../../../automation/rules/item-names';
import { complete } from './completion';

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--accent)' },
  { tag: [tags.string, tags.regexp], color: 'var(--good)' },
  { tag: [tags.number, tags.bool, tags.null], color: 'var(--warning)' },
  { tag: tags.comment, color: 'var(--muted)', fontStyle: 'italic' },
]);

const THEME = EditorView.theme({
  '&': { border: '1px solid var(--border-strong)', borderRadius: 'var(--radius)', fontSize: 'var(--text-small)' },
  '&.cm-focused': { outline: '2px solid var(--accent)' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6', borderRadius: 'var(--radius)' },
  '.cm-content, .cm-gutter': { minHeight: '14rem', caretColor: 'var(--text)' },
  '.cm-gutters': { backgroundColor: 'var(--sunken)', color: 'var(--muted)', border: 'none' },
  '.cm-tooltip': { backgroundColor: 'var(--surface)', border: '1px solid var(--border-strong)' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent)', color: 'var(--on-accent)' },
});

export interface CodeEditor {
  /** Adds to the end, as one step that can be undone. */
  append(text: string): void;
  /** Marks the line that a message such as `Line 3: …` names. */
  showError(message: string): void;
  destroy(): void;
}

interface Options {
  source: string;
  devices(): DeviceSummary[];
  changed(source: string): void;
}

function problemsIn(state: EditorState, devices: DeviceSummary[]): Diagnostic[] {
  const problems: Diagnostic[] = [];
  const tree = syntaxTree(state);
  tree.iterate({
    enter({ type, from, to }) {
      if (type.isError && problems.length === 0)
        problems.push({ from, to, severity: 'error', message: 'This is not valid JavaScript.' });
    },
  });
  const known = new Set(devices.flatMap(({ values }) => values.map(({ item }) => item)));
  for (const { name, from } of itemMentions(state.doc.toString())) {
    if (known.has(name) || tree.resolve(from, 1).name.endsWith('Comment')) continue;
    problems.push({
      from,
      to: from + name.length,
      severity: 'warning',
      message: `No item is called ${name} at present.`,
    });
  }
  return problems;
}

export function createEditor(host: HTMLElement, { source, devices, changed }: Options): CodeEditor {
  const root = host.shadowRoot ?? host.attachShadow({ mode: 'open' });
  const ofLibrary = ifNotIn(['String', 'LineComment', 'BlockComment'], (context: CompletionContext) =>
    complete(context, devices()),
  );
  let refusal: Diagnostic[] = [];
  const problems = (state: EditorState): Diagnostic[] => [...refusal, ...problemsIn(state, devices())];
  const view = new EditorView({
    root,
    parent: root,
    doc: source,
    extensions: [
      [lineNumbers(), lintGutter(), history(), indentOnInput(), bracketMatching(), closeBrackets()],
      [javascriptLanguage, syntaxHighlighting(COLOURS), THEME, EditorView.lineWrapping],
      autocompletion({ override: [ofLibrary, localCompletionSource], icons: false }),
      linter(({ state }) => problems(state)),
      // Tab is left to move the focus on.
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ 'aria-label': 'Script', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (!docChanged) return;
        refusal = [];
        changed(state.doc.toString());
      }),
    ],
  });
  return {
    append(text) {
      const { length } = view.state.doc;
      view.dispatch({ changes: { from: length, insert: length > 0 ? `\n${text}` : text }, scrollIntoView: true });
    },
    showError(message) {
      const { doc } = view.state;
      const number = Number(/^Line (\d+):/.exec(message)?.[1]);
      if (!(number >= 1)) return;
      const { from, to } = doc.line(Math.min(number, doc.lines));
      refusal = [{ from, to, severity: 'error', message }];
      view.dispatch(setDiagnostics(view.state, problems(view.state)), {
        selection: { anchor: from },
        scrollIntoView: true,
      });
    },
    destroy: () => view.destroy(),
  };
}
