//! Marks a student's answer.

use crate::Integer;
use num_integer::Integer as _;

/// What an answer comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Marking {
    /// It is the number that was asked for.
    Right,
    /// It is no whole number.
    Unreadable,
    /// It is congruent to the residue that was asked for, but is not the least that is not negative.
    NotReduced,
    /// Only its sign is wrong.
    WrongSign,
    /// It is another number.
    Wrong,
}

impl Marking {
    /// Marks a typed number, whose digits may be grouped in threes. A residue comes with its `modulus`.
    pub fn of(typed: &str, answer: &Integer, modulus: Option<&Integer>) -> Self {
        let typed = typed.trim();
        let magnitude = typed.strip_prefix(['-', '−', '–']);
        let digits = magnitude.or(typed.strip_prefix('+')).unwrap_or(typed).trim_start();
        let groups: Vec<&str> = digits.split(|c: char| c.is_whitespace() || ",.'’_".contains(c)).collect();
        let is_group = |(i, group): (usize, &&str)| {
            !group.is_empty() && group.bytes().all(|byte| byte.is_ascii_digit()) && (i == 0 || group.len() == 3)
        };
        let (true, Ok(Integer(size))) = (groups.iter().enumerate().all(is_group), groups.concat().parse()) else {
            return Self::Unreadable;
        };
        match if magnitude.is_some() { -size } else { size } {
            number if number == answer.0 => Self::Right,
            number if modulus.is_some_and(|modulus| number.mod_floor(&modulus.0) == answer.0) => Self::NotReduced,
            number if -&number == answer.0 => Self::WrongSign,
            _ => Self::Wrong,
        }
    }
}
