//! The tokens of a JSON text, without its comments.

use jsonc_parser::errors::{ParseError, ParseErrorKind};
use jsonc_parser::tokens::Token;
use jsonc_parser::{Scanner, ScannerOptions};

use super::fault::Fault;
use crate::scenario::Number;
use crate::scenario::invalid::{printable, quoted};

const OPTIONS: ScannerOptions = ScannerOptions {
    allow_single_quoted_strings: true,
    allow_hexadecimal_numbers: false,
    allow_unary_plus_numbers: true,
    allow_bare_decimal_point_numbers: true,
    // So that they can be refused by name.
    allow_non_finite_numbers: true,
    // With these, the backslashes of a Windows path would vanish without a word.
    allow_extended_string_escapes: false,
};

pub struct Tokens<'a> {
    text: &'a str,
    scanner: Scanner<'a>,
    /// Where in `text` the scanner's own text starts.
    scanner_start: usize,
    /// Where the latest token, or the fault, starts.
    position: usize,
    peeked: Option<Token<'a>>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        let text = text.trim_start_matches('\u{feff}');
        Self {
            text,
            scanner: Scanner::new(text, &OPTIONS),
            scanner_start: 0,
            position: 0,
            peeked: None,
        }
    }

    /// The next token, or `None` at the end of the text.
    pub fn next_if_any(&mut self) -> Result<Option<Token<'a>>, Fault> {
        if self.peeked.is_some() {
            return Ok(self.peeked.take());
        }
        loop {
            match self.scanner.scan() {
                Ok(Some(Token::CommentLine(_) | Token::CommentBlock(_))) => {}
                Ok(token) => {
                    self.position = self.scanner_start + self.scanner.token_start();
                    return Ok(token);
                }
                Err(error) => self.skip_hash_comment(&error)?,
            }
        }
    }

    pub fn next(&mut self) -> Result<Token<'a>, Fault> {
        self.next_if_any()?.ok_or_else(|| match self.text.trim() {
            "" => "there is nothing to read: it is empty".into(),
            _ => "the text ends too soon; is a closing bracket missing?".into(),
        })
    }

    pub fn peek(&mut self) -> Result<&Token<'a>, Fault> {
        let token = self.next()?;
        Ok(self.peeked.insert(token))
    }

    /// Takes the next token if it is `wanted`.
    pub fn take(&mut self, wanted: &Token<'_>) -> Result<bool, Fault> {
        let is_next = self.peek()? == wanted;
        if is_next {
            self.peeked = None;
        }
        Ok(is_next)
    }

    /// The scanner knows `//` and `/* */` but stumbles on `#`, so it starts again on the next line.
    fn skip_hash_comment(&mut self, error: &ParseError) -> Result<(), Fault> {
        let start = self.scanner_start + error.range().start;
        self.position = self.text.floor_char_boundary(start);
        let rest = &self.text[self.position..];
        let is_stray = matches!(error.kind(), ParseErrorKind::UnexpectedToken);
        if !is_stray {
            let mut cause = printable(&error.kind().to_string().to_lowercase());
            if rest.starts_with('\\') {
                cause += "; write a backslash twice, or use / in a path";
            }
            return Err(cause.into());
        }
        if !rest.starts_with('#') {
            return Err(stray(rest).into());
        }
        self.scanner_start = self.position + rest.find(['\n', '\r']).unwrap_or(rest.len());
        self.scanner = Scanner::new(&self.text[self.scanner_start..], &OPTIONS);
        Ok(())
    }

    pub fn line_and_column(&self) -> (usize, usize) {
        let before = &self.text[..self.position];
        let breaks = |mark| before.bytes().filter(|&byte| byte == mark).count();
        let line_start = before.rfind(['\n', '\r']).map_or(0, |at| at + 1);
        let column = before[line_start..].chars().count();
        (breaks(b'\n').max(breaks(b'\r')) + 1, column + 1)
    }
}

/// Why the text `rest` cannot start a token.
fn stray(rest: &str) -> String {
    let length = rest.find(|c: char| c.is_whitespace() || ",]}".contains(c));
    let found = quoted(&rest[..length.unwrap_or(rest.len())]);
    if rest.starts_with(['“', '”', '„', '‘', '’', '«']) {
        format!("curly quotes in {found}; use straight ones, from a plain text editor")
    } else {
        format!("cannot read {found}; words and formulas go in quotes, as in \"5/3\"")
    }
}

/// The number under a key of the outermost object, whatever else is wrong with the text.
pub fn top_level_number(text: &str, key: &str) -> Option<f64> {
    let mut tokens = Tokens::new(text);
    let mut depth = 0_isize;
    loop {
        match tokens.next().ok()? {
            Token::OpenBrace | Token::OpenBracket => depth += 1,
            Token::CloseBrace | Token::CloseBracket => depth -= 1,
            token
                if depth == 1
                    && token.as_str().eq_ignore_ascii_case(key)
                    && tokens.take(&Token::Colon).ok()? =>
            {
                return Number::typed(tokens.next().ok()?.as_str()).value().ok();
            }
            _ => {}
        }
    }
}
