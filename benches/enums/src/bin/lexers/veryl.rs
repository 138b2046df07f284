//! The tokens of Veryl, a language for hardware: by kind, and one by one.

use logos::Logos;

automatch::strmatch! {
    pub enum Kind {
        Space { oneOf(" \t\r\n")(1..) }
        Comment { "//" !"\n"(..) | "/*" any(,) "*/" }
        Keyword { keyword wordBoundary }
        Name { { asciiLetter | "_" } { asciiLetter | digit | "_" }(..) }
        Number { digits { "." digits }(..1) }
        Text { "\"" { !oneOf("\"\\") | "\\" !"\n" }(..) "\"" }
        Operator { operator }
    }
    keyword {
        "always_comb" | "always_ff" | "assign" | "else" | "enum" | "for" | "function" | "if"
        | "input" | "logic" | "module" | "output" | "return" | "struct" | "var"
    }
    digits { digit { digit | "_" }(..) }
    operator {
        "<<<" | ">>>" | "===" | "!==" | "<<" | ">>" | "<=" | ">=" | "==" | "!=" | "&&" | "||"
        | "**" | "::" | "->" | '!' | '#'..'/' | ':'..'@' | '['..'^' | '`' | '{'..'~'
    }
}

automatch::strmatch! {
    #[longest]
    pub enum Token {
        #[skip] Space { oneOf(" \t\r\n")(1..) }
        #[skip] Comment { "//" !"\n"(..) | "/*" any(,) "*/" }
        AlwaysComb { "always_comb" } AlwaysFf { "always_ff" } Assign { "assign" } AsyncHigh { "async_high" }
        AsyncLow { "async_low" } As { "as" } Bit { "bit" } Case { "case" } Default { "default" } Else { "else" }
        Enum { "enum" } Export { "export" } F32 { "f32" } F64 { "f64" } For { "for" } Function { "function" }
        I32 { "i32" } I64 { "i64" } IfReset { "if_reset" } If { "if" } Import { "import" } Inout { "inout" }
        Input { "input" } Inst { "inst" } Interface { "interface" } In { "in" } Localparam { "localparam" }
        Logic { "logic" } Modport { "modport" } Module { "module" } Negedge { "negedge" } Output { "output" }
        Package { "package" } Parameter { "parameter" } Posedge { "posedge" } Ref { "ref" } Repeat { "repeat" }
        Return { "return" } Step { "step" } Struct { "struct" } SyncHigh { "sync_high" } SyncLow { "sync_low" }
        Tri { "tri" } U32 { "u32" } U64 { "u64" } Var { "var" } MinusColon { "-:" } Arrow { "->" } PlusColon { "+:" }
        AddAssign { "+=" } SubAssign { "-=" } Power { "**" } Slash { "/" } Percent { "%" } Plus { "+" } Minus { "-" }
        ShiftLeftSigned { "<<<" } ShiftRightSigned { ">>>" } ShiftLeft { "<<" } ShiftRight { ">>" } AtMost { "<=" }
        AtLeast { ">=" } Less { "<" } Greater { ">" } Same { "===" } NotSame { "!==" } Equal { "==" }
        NotEqual { "!=" } AndAnd { "&&" } OrOr { "||" } And { "&" } Xor { "^" } Or { "|" } Not { "!" } Tilde { "~" }
        Path { "::" } Colon { ":" } Comma { "," } Dollar { "$" } Dots { ".." } Dot { "." } Assignment { "=" }
        Hash { "#" } OpenBrace { "{" } OpenBracket { "[" } Open { "(" } CloseBrace { "}" } CloseBracket { "]" }
        Close { ")" } Semicolon { ";" } Star { "*" } Quote { "'" } Question { "?" }
        Name { { asciiLetter | "_" } { asciiLetter | digit | "_" }(..) }
        Integer { digits }
        Real { digits "." digits { oneOf("eE") oneOf("+-")(..1) digits }(..1) }
        Based { digits "'" oneOf("bodh") { hexDigit | oneOf("xzXZ_") }(1..) }
    }
    digits { digit { digit | "_" }(..) }
}

#[derive(Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/", allow_greedy = true))]
#[rustfmt::skip]
pub enum TokenByLogos {
    #[token("always_comb")] AlwaysComb, #[token("always_ff")] AlwaysFf, #[token("assign")] Assign,
    #[token("async_high")] AsyncHigh, #[token("async_low")] AsyncLow, #[token("as")] As, #[token("bit")] Bit,
    #[token("case")] Case, #[token("default")] Default, #[token("else")] Else, #[token("enum")] Enum,
    #[token("export")] Export, #[token("f32")] F32, #[token("f64")] F64, #[token("for")] For,
    #[token("function")] Function, #[token("i32")] I32, #[token("i64")] I64, #[token("if_reset")] IfReset,
    #[token("if")] If, #[token("import")] Import, #[token("inout")] Inout, #[token("input")] Input,
    #[token("inst")] Inst, #[token("interface")] Interface, #[token("in")] In, #[token("localparam")] Localparam,
    #[token("logic")] Logic, #[token("modport")] Modport, #[token("module")] Module, #[token("negedge")] Negedge,
    #[token("output")] Output, #[token("package")] Package, #[token("parameter")] Parameter,
    #[token("posedge")] Posedge, #[token("ref")] Ref, #[token("repeat")] Repeat, #[token("return")] Return,
    #[token("step")] Step, #[token("struct")] Struct, #[token("sync_high")] SyncHigh,
    #[token("sync_low")] SyncLow, #[token("tri")] Tri, #[token("u32")] U32, #[token("u64")] U64,
    #[token("var")] Var, #[token("-:")] MinusColon, #[token("->")] Arrow, #[token("+:")] PlusColon,
    #[token("+=")] AddAssign, #[token("-=")] SubAssign, #[token("**")] Power, #[token("/")] Slash,
    #[token("%")] Percent, #[token("+")] Plus, #[token("-")] Minus, #[token("<<<")] ShiftLeftSigned,
    #[token(">>>")] ShiftRightSigned, #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight, #[token("<=")] AtMost,
    #[token(">=")] AtLeast, #[token("<")] Less, #[token(">")] Greater, #[token("===")] Same,
    #[token("!==")] NotSame, #[token("==")] Equal, #[token("!=")] NotEqual, #[token("&&")] AndAnd,
    #[token("||")] OrOr, #[token("&")] And, #[token("^")] Xor, #[token("|")] Or, #[token("!")] Not,
    #[token("~")] Tilde, #[token("::")] Path, #[token(":")] Colon, #[token(",")] Comma, #[token("$")] Dollar,
    #[token("..")] Dots, #[token(".")] Dot, #[token("=")] Assignment, #[token("#")] Hash,
    #[token("{")] OpenBrace, #[token("[")] OpenBracket, #[token("(")] Open, #[token("}")] CloseBrace,
    #[token("]")] CloseBracket, #[token(")")] Close, #[token(";")] Semicolon, #[token("*")] Star,
    #[token("'")] Quote, #[token("?")] Question,
    #[regex("[A-Za-z_][0-9A-Za-z_]*")] Name,
    #[regex("[0-9][0-9_]*")] Integer,
    #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9][0-9_]*)?")] Real,
    #[regex("[0-9][0-9_]*'[bodh][0-9a-fA-FxzXZ_]+")] Based,
}
