import { BoolSort, Expr, InputError } from '@eos/core';
import { quoteSymbol } from '@eos/core/theory';
import { block, type Reply, textReply, UNSUPPORTED } from '../interpreter/responses';
import type { Action, Command, Session } from '../interpreter/session';
import type { Binding } from '../reader/signature';
import { type Lexer, tidy } from '../text/lexer';
import { readList } from './declarations';
import { functionValue, modelReply } from './model';

/** A command without arguments. */
function query(reply: (session: Session) => Reply): Command {
  return (_: Lexer, session: Session): Action =>
    (): Reply =>
      reply(session);
}

/** A term or a function, and how it was written. */
type Asked = readonly [subject: Expr | Binding, text: string];

function valuesReply(session: Session, asked: readonly Asked[]): Reply {
  const model = session.model();
  const values = asked.map(([subject, term]) => ({
    term,
    value: subject instanceof Expr ? String(model.evaluate(subject)) : functionValue(subject, session.signature, model),
  }));
  return { kind: 'values', values, text: `(${values.map(({ term, value }) => `(${term} ${value})`).join('\n ')})` };
}

function coreReply(members: readonly string[]): Reply {
  return { kind: 'core', members, text: `(${members.join(' ')})` };
}

function getValue(lexer: Lexer, session: Session): Action {
  const terms = readList(lexer, 'a list of terms', (): Asked => {
    const { start } = lexer;
    const own = lexer.atSymbol() ? session.signature.terms.get(lexer.text) : undefined;
    if (own === undefined || own.expr !== undefined) return [session.terms.read(lexer), lexer.since(start)];
    lexer.advance();
    return [own, lexer.since(start)];
  });
  return (): Reply => valuesReply(session, terms);
}

/** z3's query for one value. Models are complete, so its options have nothing to add. */
function evaluate(lexer: Lexer, session: Session): Action {
  const term = session.terms.read(lexer);
  lexer.sExpressions();
  return (): Reply => textReply(String(session.model().evaluate(term)));
}

function getAssignment(session: Session): Reply {
  const named = session.signature.terms.entries
    .filter(({ value }) => value.origin === 'named' && value.expr?.sort === BoolSort)
    .map(({ name, value }): Asked => [value.expr as Expr, quoteSymbol(name)]);
  return valuesReply(session, named);
}

function getUnsatCore(session: Session): Reply {
  const { core } = session.answer('unsat', 'unsat core');
  if (!session.settings.flag(':produce-unsat-cores'))
    throw new InputError('there is no unsat core without (set-option :produce-unsat-cores true) before the assertions');
  const untracked = session.written.flatMap((assertion) => assertion.untracked ?? []);
  return coreReply([...untracked, ...core].map(quoteSymbol));
}

function getUnsatAssumptions(session: Session): Reply {
  const { assumptions } = session.answer('unsat', 'set of unsat assumptions');
  return coreReply(assumptions.map((formula) => session.last?.request.texts.get(formula) ?? String(formula)));
}

export function resultCommands(): Record<string, Command> {
  return {
    eval: evaluate,
    'get-value': getValue,
    'get-model': query((session) => modelReply(session.signature, session.model())),
    'get-assignment': query(getAssignment),
    'get-assertions': query(({ written }) => textReply(block(written.map(({ text }) => tidy(text))))),
    'get-unsat-core': query(getUnsatCore),
    'get-unsat-assumptions': query(getUnsatAssumptions),
    'get-unsat-model-interpolant': query((session) =>
      textReply(String(session.answer('unsat', 'interpolant').explanation)),
    ),
    'get-proof': query(() => UNSUPPORTED),
  };
}
