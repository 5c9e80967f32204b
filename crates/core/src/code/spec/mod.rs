//! The name of a code, as plain data. The families read and build it.

mod rows;

pub(crate) use rows::Rows;

use std::fmt;

/// The name of a code, such as `eqr:137` or `even(qr:23)`. Letter case and spaces do not matter.
///
/// ```
/// let spec: gleason_core::Spec = " Even( QR : 23 )".parse()?;
/// assert_eq!(spec.to_string(), "even(qr:23)");
/// # Ok::<(), gleason_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Spec(Shape);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    /// A keyword and its fields, in their standard spelling.
    Plain(String),
    /// A matrix, which has several spellings.
    Matrix(Rows),
    /// A code that is made from others. The argument may be empty.
    Made { keyword: &'static str, codes: Vec<Spec>, argument: String },
}

/// A way to make one code from another that takes no argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operation {
    Dual,
    Extend,
    Even,
}

impl Operation {
    pub const fn keyword(self) -> &'static str {
        match self {
            Self::Dual => "dual",
            Self::Extend => "ext",
            Self::Even => "even",
        }
    }
}

/// The letters that a spec starts with, and the rest.
pub(crate) fn split_keyword(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()))
}

impl Spec {
    pub(crate) fn plain(spelling: impl ToString) -> Self {
        Self(Shape::Plain(spelling.to_string()))
    }

    pub(crate) fn matrix(rows: Rows) -> Self {
        Self(Shape::Matrix(rows))
    }

    pub(crate) fn made(keyword: &'static str, codes: Vec<Self>, argument: String) -> Self {
        Self(Shape::Made { keyword, codes, argument })
    }

    pub(crate) fn apply(&self, operation: Operation) -> Self {
        Self::made(operation.keyword(), vec![self.clone()], String::new())
    }

    /// The word that it starts with, which names its family.
    pub fn keyword(&self) -> &str {
        match &self.0 {
            Shape::Plain(text) => split_keyword(text).0,
            Shape::Matrix(_) => Rows::KEYWORD,
            Shape::Made { keyword, .. } => keyword,
        }
    }

    /// What follows the keyword, or in brackets what follows the codes.
    pub(crate) fn rest(&self) -> &str {
        match &self.0 {
            Shape::Plain(text) => split_keyword(text).1,
            Shape::Matrix(_) => "",
            Shape::Made { argument, .. } => argument,
        }
    }

    /// The codes that this one is made from.
    pub(crate) fn codes(&self) -> &[Self] {
        if let Shape::Made { codes, .. } = &self.0 { codes } else { &[] }
    }

    pub(crate) fn rows(&self) -> Option<&Rows> {
        if let Shape::Matrix(rows) = &self.0 { Some(rows) } else { None }
    }

    /// The spelling for a link, which packs a matrix five entries to a character. It parses to this spec.
    pub fn compact(&self) -> String {
        let shortest = |rows: &Rows| [rows.to_string(), rows.packed()].into_iter().min_by_key(String::len);
        self.spell(&|rows| shortest(rows).unwrap_or_default(), usize::MAX)
    }

    /// The spelling for a heading or a message, which gives only the size of a large matrix.
    pub fn label(&self) -> String {
        self.spell(&Rows::label, 48)
    }

    /// Whether its label spells it out, and so tells it from every other.
    pub(crate) fn is_brief(&self) -> bool {
        !self.label().contains('…')
    }

    /// An argument, or a list of indices, is cut short after `longest` characters.
    fn spell(&self, matrix: &dyn Fn(&Rows) -> String, longest: usize) -> String {
        let brief = |part: &str| match part.len() {
            length if length <= longest => part.to_owned(),
            _ => part.chars().take(longest / 2).chain(['…']).collect(),
        };
        match &self.0 {
            Shape::Plain(text) => {
                let field = |field: &str| if field.starts_with("info=") { brief(field) } else { field.to_owned() };
                text.split(':').map(field).collect::<Vec<_>>().join(":")
            }
            Shape::Matrix(rows) => matrix(rows),
            Shape::Made { keyword, codes, argument } => {
                let mut parts: Vec<String> = codes.iter().map(|code| code.spell(matrix, longest)).collect();
                parts.extend((!argument.is_empty()).then(|| brief(argument)));
                format!("{keyword}({})", parts.join(";"))
            }
        }
    }
}

impl fmt::Display for Spec {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spell(&Rows::to_string, usize::MAX))
    }
}
