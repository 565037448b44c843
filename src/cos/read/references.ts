import { type Lexer, Token } from "../syntax/lexer";

/** Notes the number of each `N G R` from `least` up, until the object ends or its stream data starts. */
export function collectReferences(lexer: Lexer, least: number, found: Set<number>): void {
  for (let token = lexer.next(); token !== Token.End; token = lexer.next()) {
    if (token === Token.Number) {
      const { number } = lexer;
      if (number >= least && lexer.isUnsignedInteger && lexer.acceptReference()) found.add(number);
    } else if (token === Token.Keyword && (lexer.startsWith("endobj") || lexer.startsWith("stream"))) return;
    lexer.strings.length = 0;
  }
}
