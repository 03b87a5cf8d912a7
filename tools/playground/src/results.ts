import { element } from './dom';
import type { Finding } from './protocol';

export function renderFinding(finding: Finding): HTMLElement {
  return element('div', 'card', contents(finding));
}

function contents(finding: Finding): Node[] {
  switch (finding.kind) {
    case 'answer':
      return [
        element('span', `answer ${finding.status}`, [finding.status]),
        element('span', 'faint', [`line ${finding.line}`]),
      ];
    case 'error':
      return [
        element('h2', '', [`Line ${finding.line}, column ${finding.column}`]),
        element('p', 'error', [finding.reason]),
      ];
    case 'text':
      return [element('pre', '', [finding.text])];
    case 'table': {
      const row = (tag: 'th' | 'td', cells: string[]): Node =>
        element(
          'tr',
          '',
          cells.map((cell) => element(tag, '', [cell])),
        );
      const rows = [row('th', finding.header), ...finding.rows.map((cells) => row('td', cells))];
      return [element('h2', '', [finding.title]), element('table', '', rows)];
    }
  }
}
