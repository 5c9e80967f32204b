//! Gives each statement its value. A name means its last definition, or else the next, as in
//! "G = [I | P], where P = …".

use super::expression::Expression;
use super::statement::Statement;
use super::value::{Block, Outcome, Value, identity_size, side_by_side, stacked};
use crate::error::quoted;
use std::collections::BTreeMap;

/// How many definitions may wait on later ones.
const MOST_PENDING: usize = 4;
/// The work on all statements together, in entries of the matrices that come up.
const MOST_WORK: usize = 1 << 30;
/// What any step counts as, however small its matrix.
const LEAST_WORK: usize = 1 << 10;

pub(super) struct Program<'a> {
    statements: &'a [Statement<'a>],
    literals: &'a [Block],
    /// Whether the language has lists, so that `[A, B]` need not be a matrix.
    has_lists: bool,
    definitions: BTreeMap<&'a str, Vec<usize>>,
    outcomes: Vec<Option<Outcome>>,
    pending: usize,
    work: usize,
}

/// The program as one statement sees it.
pub(super) struct Scope<'p, 'a> {
    program: &'p mut Program<'a>,
    index: usize,
}

impl<'a> Program<'a> {
    pub fn new(statements: &'a [Statement<'a>], literals: &'a [Block], has_lists: bool) -> Self {
        let mut definitions = BTreeMap::<_, Vec<_>>::new();
        for (index, statement) in statements.iter().enumerate() {
            statement.target.into_iter().for_each(|name| definitions.entry(name).or_default().push(index));
        }
        Self {
            statements,
            literals,
            has_lists,
            definitions,
            outcomes: vec![None; statements.len()],
            pending: 0,
            work: 0,
        }
    }

    /// The statement that gives a name the meaning that it has in another.
    pub fn definition(&self, name: &str, used_in: usize) -> Option<usize> {
        let all = self.definitions.get(name)?;
        let earlier = all.partition_point(|&index| index < used_in);
        all[..earlier].last().or(all[earlier..].iter().find(|&&index| index > used_in)).copied()
    }

    pub fn outcome(&mut self, index: usize) -> Outcome {
        if let Some(known) = &self.outcomes[index] {
            return known.clone();
        }
        let statements = self.statements;
        let outcome = match &statements[index].expression {
            None => Err("its form is not understood".into()),
            Some(_) if self.pending > MOST_PENDING => {
                return Err("its names are defined in a circle, or too late".into());
            }
            Some(expression) => {
                self.pending += 1;
                let outcome = Scope { program: self, index }.value(expression);
                self.pending -= 1;
                outcome
            }
        };
        self.outcomes[index].insert(outcome).clone()
    }
}

impl Scope<'_, '_> {
    pub fn variable(&mut self, name: &str) -> Option<Outcome> {
        self.program.definition(name, self.index).map(|index| self.program.outcome(index))
    }

    pub fn values(&mut self, expressions: &[&Expression]) -> Outcome<Vec<Value>> {
        expressions.iter().map(|expression| self.value(expression)).collect()
    }

    pub fn value(&mut self, expression: &Expression) -> Outcome {
        self.program.work = self.program.work.saturating_add(LEAST_WORK);
        if self.program.work > MOST_WORK {
            return Err("the text takes too much work".into());
        }
        let value = match expression {
            &Expression::Literal(index) => Value::Matrix(self.program.literals[index].clone()),
            &Expression::Number(number) => Value::Number(number),
            Expression::Name(name) => self.named(name)?,
            Expression::Call(name, arguments) => self.call(name, arguments)?,
            Expression::Blocks { rows, has_commas } => self.blocks(rows, *has_commas)?,
            Expression::Quoted | Expression::Keyword(..) => return Err("an option is not understood".into()),
        };
        if let Value::Matrix(block) = &value {
            self.program.work = self.program.work.saturating_add(block.height() * block.matrix.length);
        }
        Ok(value)
    }

    fn named(&mut self, name: &str) -> Outcome {
        if let Some(outcome) = self.variable(name) {
            return outcome;
        }
        let size = identity_size(name).ok_or_else(|| format!("{} is not defined", quoted(name)))?;
        size.parse().map_or(Ok(Value::Identity), |size| Block::identity(size).map(Value::Matrix))
    }

    fn blocks(&mut self, rows: &[Vec<Expression>], has_commas: bool) -> Outcome {
        let mut joined = Vec::new();
        for row in rows {
            let values = self.values(&row.iter().collect::<Vec<_>>())?;
            let all = |test: fn(&Block) -> bool| {
                values.iter().all(|value| matches!(value, Value::Matrix(block) if test(block)))
            };
            let may_be_list =
                all(|block| block.is_given) && (self.program.has_lists || all(|block| block.height() == 1));
            if has_commas && rows.len() == 1 && values.len() > 1 && may_be_list {
                return Err("the brackets could hold a list as well as blocks side by side".into());
            }
            joined.push(side_by_side(values)?);
        }
        stacked(joined)
    }
}
