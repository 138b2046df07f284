//! Veryl's kinds of token for logos, which is the peer of both a struct and an enum.

use logos::Logos;

#[derive(Debug, Logos)]
pub enum KindByLogos {
    #[regex(r"[ \t\r\n]+")]
    Space,
    #[regex(r"//[^\n]*|/\*([^*]|\*+[^*/])*\*+/", allow_greedy = true)]
    Comment,
    #[regex(
        "always_comb|always_ff|assign|else|enum|for|function|if|input|logic|module|output|return|struct|var",
        priority = 3
    )]
    Keyword,
    #[regex("[A-Za-z_][0-9A-Za-z_]*")]
    Name,
    #[regex(r"[0-9][0-9_]*(\.[0-9][0-9_]*)?")]
    Number,
    #[regex(r#""([^"\\]|\\[^\n])*""#)]
    Text,
    #[regex(r"<<<|>>>|===|!==|<<|>>|<=|>=|==|!=|&&|\|\||\*\*|::|->|[!#-/:-@\[-^`{-~]")]
    Operator,
}
