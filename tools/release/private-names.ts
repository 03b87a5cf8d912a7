import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

function isThis(node: ts.Node | undefined): boolean {
  return node?.kind === ts.SyntaxKind.ThisKeyword;
}

/** How a node uses a property's name: privately, in any other way, or not at all. */
function useOf(node: ts.Node): { name: ts.Node | undefined; use: 'declared' | 'own' | 'open' } | undefined {
  if (ts.isPropertyAccessExpression(node)) return { name: node.name, use: isThis(node.expression) ? 'own' : 'open' };
  if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
    const { parent } = node.parent;
    const own = ts.isVariableDeclaration(parent) && isThis(parent.initializer);
    return { name: node.propertyName ?? node.name, use: own ? 'own' : 'open' };
  }
  if (ts.isClassElement(node) || ts.isParameterPropertyDeclaration(node, node.parent)) {
    return { name: node.name, use: ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private ? 'declared' : 'open' };
  }
  return ts.isTypeElement(node) || ts.isObjectLiteralElement(node) ? { name: node.name, use: 'open' } : undefined;
}

/** Matches the property names that the sources in `folder` declare private and use in no other way. */
export function privateNames(folder: string): RegExp {
  const names = { declared: new Set<string>(), own: new Set<string>(), open: new Set<string>() };
  const visit = (node: ts.Node): void => {
    const found = useOf(node);
    if (found?.name !== undefined) names[found.use].add(found.name.getText());
    ts.forEachChild(node, visit);
  };
  for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
    if (!file.endsWith('.ts')) continue;
    const source = ts.createSourceFile(file, readFileSync(join(folder, file), 'utf8'), ts.ScriptTarget.Latest, true);
    ts.forEachChild(source, visit);
  }
  return new RegExp(`^(?:${[...names.declared].filter((name) => !names.open.has(name)).join('|')})$`);
}
