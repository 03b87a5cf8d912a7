import type { Expr, Sort } from '@eos/core';
import type { SExpression } from '@eos/core/theory';
import type { CommandArguments } from '../interpreter/options';
import { type Reply, textReply } from '../interpreter/responses';
import type { Action, Command, Session } from '../interpreter/session';
import type { Lexer } from '../text/lexer';

/** A command that an extension brings. */
export function extensionCommand(read: (args: CommandArguments) => () => string | undefined): Command {
  return (lexer: Lexer, session: Session): Action => {
    const run = read({
      term<E extends Expr>(sort?: Sort<E>): { expr: E; text: string } {
        const { start } = lexer;
        return { expr: session.terms.read(lexer, sort) as E, text: lexer.since(start) };
      },
      attributes(): Map<string, SExpression | undefined> {
        const attributes = new Map<string, SExpression | undefined>();
        while (lexer.at('keyword')) attributes.set(lexer.take('keyword'), lexer.attributeValue());
        return attributes;
      },
    });
    return (): Reply | undefined => {
      const text = run();
      session.used = true;
      return text === undefined ? undefined : textReply(text);
    };
  };
}
