//! Divides the tokens into assignments, expressions, and stretches that are neither. None is left over.

use super::expression::{Expression, Parser};
use super::token::{Kind, Token};
use super::value::identity_size;
use crate::input::document::Layout;
use std::collections::BTreeSet;
use std::ops::Range;

pub(super) struct Statement<'a> {
    pub tokens: &'a [Token],
    /// The name that it assigns to.
    pub target: Option<&'a str>,
    /// Absent for prose, and for code that the grammar does not have.
    pub expression: Option<Expression>,
}

impl Statement<'_> {
    pub fn span(&self) -> Range<usize> {
        self.tokens[0].span.start..self.tokens[self.tokens.len() - 1].span.end
    }

    pub fn has_literal(&self) -> bool {
        has_literal(self.tokens)
    }

    /// The names that it uses.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        names(self.tokens).skip(usize::from(self.target.is_some()))
    }
}

fn has_literal(tokens: &[Token]) -> bool {
    tokens.iter().any(|token| matches!(token.kind, Kind::Literal(_)))
}

fn names(tokens: &[Token]) -> impl Iterator<Item = &str> {
    tokens.iter().filter_map(|token| if let Kind::Name(name) = &token.kind { Some(name.as_str()) } else { None })
}

struct Reader<'a> {
    tokens: &'a [Token],
    defined: BTreeSet<&'a str>,
    layout: Layout,
}

pub(super) fn statements(tokens: &[Token], layout: Layout) -> Vec<Statement<'_>> {
    let mut reader = Reader { tokens, defined: BTreeSet::new(), layout };
    reader.defined = (0..tokens.len()).filter_map(|at| reader.head(at)).map(|(name, _)| name).collect();
    let (mut statements, mut at) = (Vec::new(), 0);
    while at < tokens.len() {
        if reader.is_separator(at) {
            at += 1;
            continue;
        }
        let (target, expression, end) = match reader.head(at) {
            Some((target, from)) => (Some(target), reader.whole(from), from),
            None => (None, reader.matrix_expression(at), at),
        };
        let (expression, end) = match expression {
            Some((expression, end)) => (Some(expression), end),
            None => (None, reader.prose_end(at, end, target.is_none())),
        };
        statements.push(Statement { tokens: &tokens[at..end], target, expression });
        at = end;
    }
    statements
}

impl<'a> Reader<'a> {
    fn kind(&self, at: usize) -> Option<&'a Kind> {
        self.tokens.get(at).map(|token| &token.kind)
    }

    fn after_newlines(&self, at: usize) -> usize {
        at + self.tokens[at.min(self.tokens.len())..].iter().take_while(|token| token.kind == Kind::Newline).count()
    }

    /// The name in `G =`, or in `G:` before a matrix, and where the value starts.
    fn head(&self, at: usize) -> Option<(&'a str, usize)> {
        let Kind::Name(name) = self.kind(at)? else { return None };
        let is_letter = name.len() <= 3 && name.starts_with(char::is_uppercase);
        let from = || self.after_newlines(at + 2);
        match self.kind(at + 1)? {
            Kind::Assign => Some((name, from())),
            Kind::Sign(':') if is_letter && matches!(self.kind(from()), Some(Kind::Literal(_))) => Some((name, from())),
            _ => None,
        }
    }

    fn is_separator(&self, at: usize) -> bool {
        match self.kind(at) {
            Some(Kind::Sign('.')) => self
                .tokens
                .get(at + 1)
                .is_none_or(|next| next.is_spaced || matches!(next.kind, Kind::Newline | Kind::Sign('$'))),
            Some(Kind::Sign(sign)) => ";,:$`\"".contains(*sign),
            kind => matches!(kind, None | Some(Kind::Newline)),
        }
    }

    fn is_word(&self, at: usize) -> bool {
        matches!(self.kind(at), Some(Kind::Name(name)) if !self.defined.contains(name.as_str()) && identity_size(name).is_none())
    }

    /// An expression after which nothing comes that could belong to it.
    fn whole(&self, from: usize) -> Option<(Expression, usize)> {
        let (expression, end) = Parser::new(self.tokens, &self.defined, self.layout != Layout::Latex).parse(from)?;
        let goes_on = self.layout != Layout::Lines
            && matches!(self.kind(self.after_newlines(end)), Some(Kind::Sign('*' | '+' | '^' | '@' | '\'')));
        let ends = self.is_separator(end) || (self.is_word(end) && self.tokens[end].is_spaced);
        (ends && !goes_on).then_some((expression, end))
    }

    /// An expression that is not assigned counts only if it writes a matrix out, or joins named blocks.
    fn matrix_expression(&self, from: usize) -> Option<(Expression, usize)> {
        self.whole(from).filter(|(expression, end)| {
            let tokens = &self.tokens[from..*end];
            let is_join = matches!(expression, Expression::Blocks { .. })
                && names(tokens).any(|name| identity_size(name).is_some())
                && names(tokens).any(|name| self.defined.contains(name));
            is_join || has_literal(tokens)
        })
    }

    /// Prose runs to the end of its line, or up to a formula. A bracket is never left in the middle.
    fn prose_end(&self, start: usize, from: usize, may_lead_in: bool) -> usize {
        let after = |at: usize| self.tokens[at].partner.unwrap_or(at) + 1;
        let mut at = if from > start { start + 2 } else { after(start) };
        while let Some(kind) = self.kind(at) {
            let before = &self.tokens[at - 1].kind;
            let leads_in = match before {
                // In `G = [I | P] = …` the last part is the matrix.
                Kind::Assign => at > start + 2 || may_lead_in,
                Kind::Sign(':' | '>' | '.' | ',') => may_lead_in && self.tokens[at].is_spaced,
                _ => may_lead_in && self.tokens[at].is_spaced && self.is_word(at - 1),
            };
            if matches!(kind, Kind::Newline | Kind::Sign(';' | '$'))
                || (self.head(at).is_some() && *before != Kind::Sign('.'))
                || (leads_in && self.matrix_expression(at).is_some())
            {
                break;
            }
            at = after(at);
        }
        at
    }
}
