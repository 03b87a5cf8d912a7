import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import {
  bracketMatching,
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const WORD = /[^\s()";|]+/;

const smtlib = StreamLanguage.define({
  token(stream: StringStream): string | null {
    if (stream.match(/;.*/)) return 'comment';
    if (stream.match(/"[^"]*"|:[\w-]+/)) return 'string';
    if (stream.match(/(?:assert|check-sat|declare-|define-|get-|set-|push|pop|minimize|maximize)[\w-]*/))
      return 'keyword';
    if (stream.match(/[\d#][\w.]*/)) return 'number';
    if (!stream.match(/\|[^|]*\|/) && !stream.match(WORD)) stream.next();
    return null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--faint)', fontStyle: 'italic' },
  { tag: tags.keyword, color: 'var(--rose)' },
  { tag: tags.number, color: 'var(--sky)' },
  { tag: tags.string, color: 'var(--leaf)' },
]);

const theme = EditorView.theme({
  '&': { height: '100%' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { font: '13.5px/1.6 var(--code)' },
  '.cm-content': { padding: '14px 0', caretColor: 'var(--ink)' },
  '.cm-gutters': { background: 'none', border: 'none', color: 'var(--faint)', padding: '0 6px' },
  '.cm-tooltip': { background: 'var(--card)' },
  '.cm-lintRange-error': {
    backgroundImage: 'none',
    textDecoration: 'underline wavy var(--rose)',
    backgroundColor: 'var(--glow)',
  },
});

export class Editor {
  private readonly view: EditorView;

  constructor(host: HTMLElement, onSubmit: () => void) {
    // In a shadow root CodeMirror adopts its styles as objects, so the page needs no inline styles.
    const root = host.attachShadow({ mode: 'open' });
    const submit = (): boolean => {
      onSubmit();
      return true;
    };
    const keys = keymap.of([{ key: 'Mod-Enter', run: submit }, ...defaultKeymap, ...historyKeymap]);
    const label = EditorView.contentAttributes.of({ 'aria-label': 'SMT-LIB script' });
    const looks = [theme, syntaxHighlighting(colours), lineNumbers(), bracketMatching(), EditorView.lineWrapping];
    this.view = new EditorView({ root, parent: root, extensions: [smtlib, history(), keys, label, looks] });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
    this.clearError();
  }

  /** Underlines the word at a place. */
  markError(line: number, column: number, message: string): void {
    const { state } = this.view;
    const row = state.doc.line(Math.min(line, state.doc.lines));
    const from = Math.min(row.from + column - 1, row.to);
    const to = from + (/^\(?[^\s()]*/.exec(state.sliceDoc(from, row.to))?.[0].length || Math.min(1, row.to - from));
    this.view.dispatch(setDiagnostics(state, [{ from, to, severity: 'error', message }]), {
      effects: EditorView.scrollIntoView(from),
    });
  }

  clearError(): void {
    this.view.dispatch(setDiagnostics(this.view.state, []));
  }
}
