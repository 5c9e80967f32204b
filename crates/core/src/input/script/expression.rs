//! One grammar for the expressions of MATLAB, NumPy, Sage, Magma, GAP, R, Mathematica and textbooks.

use super::token::{Kind, Token};
use std::collections::BTreeSet;

/// The most operators and brackets in one expression, which bounds all recursion on it.
const MOST_OPERATORS: usize = 96;

pub(super) enum Expression {
    Literal(usize),
    Name(String),
    Number(usize),
    Quoted,
    /// A keyword argument, with its value if that is a number.
    Keyword(String, Option<usize>),
    /// A function, an operator, or with a dot before its name a method. [`APPLY`] calls its first argument.
    Call(String, Vec<Expression>),
    /// What stands in brackets: blocks side by side and above each other, or a list.
    Blocks {
        rows: Vec<Vec<Expression>>,
        has_commas: bool,
    },
}

pub(super) const APPLY: &str = "()";

pub(super) struct Parser<'a> {
    tokens: &'a [Token],
    /// The names that are assigned to. Any other before a dot is a module.
    defined: &'a BTreeSet<&'a str>,
    /// Whether `f (x)` is a call.
    has_spaced_calls: bool,
    at: usize,
    operators: usize,
}

impl<'a> Parser<'a> {
    pub fn new(tokens: &'a [Token], defined: &'a BTreeSet<&'a str>, has_spaced_calls: bool) -> Self {
        Self { tokens, defined, has_spaced_calls, at: 0, operators: 0 }
    }

    /// The expression that starts at a token, and the token after it.
    pub fn parse(&mut self, from: usize) -> Option<(Expression, usize)> {
        (self.at, self.operators) = (from, 0);
        Some((self.expression(false)?, self.at))
    }

    fn kind(&self, ahead: usize) -> Option<&'a Kind> {
        self.tokens.get(self.at + ahead).map(|token| &token.kind)
    }

    /// The kind of a token that has no space before it.
    fn attached(&self, ahead: usize) -> Option<&'a Kind> {
        self.tokens.get(self.at + ahead).filter(|token| !token.is_spaced).map(|token| &token.kind)
    }

    fn take(&mut self, kind: &Kind) -> bool {
        let is_there = self.kind(0) == Some(kind);
        self.at += usize::from(is_there);
        is_there
    }

    fn skip_newlines(&mut self) {
        while self.take(&Kind::Newline) {}
    }

    fn count_operator(&mut self) -> Option<()> {
        self.operators += 1;
        (self.operators <= MOST_OPERATORS).then_some(())
    }

    /// Operators have no precedence: no two that are evaluated would need it.
    fn expression(&mut self, in_blocks: bool) -> Option<Expression> {
        let mut left = self.operand(in_blocks)?;
        while let Some(&Kind::Sign(sign @ ('+' | '-' | '*' | '/' | '@' | '!'))) = self.kind(0) {
            // In [A -B] the minus belongs to B.
            if in_blocks && sign == '-' && self.attached(0).is_none() && self.attached(1).is_some() {
                break;
            }
            self.count_operator()?;
            self.at += 1;
            self.skip_newlines();
            left = Expression::Call(sign.into(), vec![left, self.operand(in_blocks)?]);
        }
        Some(left)
    }

    fn operand(&mut self, in_blocks: bool) -> Option<Expression> {
        let is_negated = self.take(&Kind::Sign('-'));
        let mut value = match self.kind(0)? {
            Kind::Sign(_) => self.blocks()?,
            kind => {
                self.at += 1;
                match kind {
                    &Kind::Literal(index) => Expression::Literal(index),
                    &Kind::Number(number) => Expression::Number(number),
                    Kind::Name(name) => Expression::Name(name.clone()),
                    Kind::Quoted => Expression::Quoted,
                    _ => return None,
                }
            }
        };
        loop {
            let before = self.at;
            value = self.suffixed(value, in_blocks)?;
            if self.at == before {
                return Some(if is_negated { Expression::Call("-".into(), vec![value]) } else { value });
            }
            self.count_operator()?;
        }
    }

    /// A value with the transposition, call or method that follows it, if one does.
    fn suffixed(&mut self, value: Expression, in_blocks: bool) -> Option<Expression> {
        let transposed = |value| Expression::Call("transpose".into(), vec![value]);
        let is_name = matches!(value, Expression::Name(_));
        let is_spaced_call = is_name && self.has_spaced_calls && !in_blocks && self.kind(0) == Some(&Kind::Sign('('));
        let (length, suffixed) = match (self.attached(0), self.attached(1)) {
            (Some(Kind::Sign('\'')), _) => (1, transposed(value)),
            (Some(Kind::Sign('.')), Some(Kind::Sign('\''))) => (2, transposed(value)),
            (Some(Kind::Sign('.')), Some(Kind::Name(member))) => return self.member(value, member),
            (Some(Kind::Name(subscript)), _) if subscript.starts_with('_') => (1, value),
            (Some(&Kind::Literal(index)), _) => (1, applied(value, vec![Expression::Literal(index)])),
            (Some(Kind::Sign('(' | '[')), _) => return Some(applied(value, self.arguments()?)),
            _ if is_spaced_call => return Some(applied(value, self.arguments()?)),
            _ => match (self.kind(0), self.kind(1)) {
                (Some(Kind::Sign('^')), Some(Kind::Name(power))) if ["T", "t", "tr"].contains(&power.as_str()) => {
                    (2, transposed(value))
                }
                _ => (0, value),
            },
        };
        self.at += length;
        Some(suffixed)
    }

    fn member(&mut self, owner: Expression, member: &str) -> Option<Expression> {
        self.at += 2;
        if matches!(&owner, Expression::Name(name) if !self.defined.contains(name.as_str())) && member != "T" {
            return Some(Expression::Name(member.into()));
        }
        let mut arguments = vec![owner];
        if self.attached(0) == Some(&Kind::Sign('(')) {
            arguments.extend(self.arguments()?);
        }
        Some(Expression::Call(format!(".{member}"), arguments))
    }

    /// Steps into a bracket, and gives the place of the one that closes it.
    fn enter(&mut self) -> Option<usize> {
        self.count_operator()?;
        self.at += 1;
        self.tokens[self.at - 1].partner
    }

    fn arguments(&mut self) -> Option<Vec<Expression>> {
        let (end, mut arguments) = (self.enter()?, Vec::new());
        self.skip_newlines();
        while self.at < end {
            arguments.push(match (self.kind(0), self.kind(1)) {
                (Some(Kind::Name(keyword)), Some(Kind::Assign)) => {
                    self.at += 2;
                    match self.expression(false)? {
                        Expression::Number(number) => Expression::Keyword(keyword.clone(), Some(number)),
                        Expression::Name(_) | Expression::Quoted => Expression::Keyword(keyword.clone(), None),
                        other => Expression::Call(format!("{keyword}="), vec![other]),
                    }
                }
                _ => self.expression(false)?,
            });
            self.skip_newlines();
            if self.at < end && !self.take(&Kind::Sign(',')) {
                return None;
            }
            self.skip_newlines();
        }
        (self.at == end).then(|| self.at += 1).map(|()| arguments)
    }

    fn blocks(&mut self) -> Option<Expression> {
        let end = self.enter()?;
        let (mut rows, mut row, mut has_commas) = (Vec::new(), Vec::new(), false);
        while self.at < end {
            if self.take(&Kind::Sign(',')) {
                has_commas = true;
                self.skip_newlines();
            } else if self.take(&Kind::Sign(';')) || self.take(&Kind::Newline) {
                rows.push(std::mem::take(&mut row));
            } else if !['|', '│', '∣', '$'].into_iter().any(|bar| self.take(&Kind::Sign(bar))) {
                row.push(self.expression(true)?);
            }
        }
        rows.push(row);
        rows.retain(|row| !row.is_empty());
        (self.at == end).then(|| self.at += 1).map(|()| Expression::Blocks { rows, has_commas })
    }
}

fn applied(function: Expression, mut arguments: Vec<Expression>) -> Expression {
    match function {
        Expression::Name(name) => Expression::Call(name, arguments),
        other => {
            arguments.insert(0, other);
            Expression::Call(APPLY.into(), arguments)
        }
    }
}
