//! Counts without their weights, as Sage, GAP and the OEIS list them.

use super::Entry;
use super::layouts::{Choice, Layout, Outcome};
use super::numbers::Number;
use super::plausible::{Shape, clear_winner};
use super::rows::{Item, Row, grouped};
use super::value::Glue;
use crate::{Error, Result, Status};
use num_bigint::BigInt;
use num_traits::{One, Zero};

/// The rows' numbers in turn; `None` if one is a bound. A glue groups digits if three follow it
/// wherever it stands, and it does not part the first two numbers.
pub(super) fn counts(rows: &[Row]) -> Option<Vec<Number>> {
    let items: Vec<Item> = rows.iter().flat_map(|row| row.items.iter().cloned()).collect();
    let groups = |glue: &Glue| {
        let mut glued = items.iter().enumerate().filter(|(_, item)| item.glue == Some(*glue));
        glued.all(|(i, item)| i > 1 && item.digits.len() == 3)
    };
    let glues: Vec<Glue> = [Glue::Space, Glue::Comma].into_iter().filter(groups).collect();
    grouped(&items, &glues).iter().map(|item| item.number().cloned()).collect()
}

/// Gives the counts the weights 0, step, 2·step, …
fn layout(counts: &[Number], shape: &Shape, step: usize) -> Layout {
    let weights = (0..=shape.code.length()).step_by(step);
    let entries = weights.zip(counts).map(|(w, count)| Entry::new(w, count.clone())).collect();
    let layout = Layout::new(&format!("a list of the counts of weights 0, {step}, {}, …", 2 * step), entries);
    // Such a list says nothing about the weights between its own.
    Layout { elided: !shape.code.divisor.is_multiple_of(step), ..layout }
}

/// The list with each step that it has room for, and that some code's weights have.
pub(super) fn every_step(counts: &[Number], shape: &Shape) -> Vec<Layout> {
    let n = shape.code.length();
    let steps = (0..=n.ilog2()).map(|power| 1 << power).filter(|step| (counts.len() - 1) * step <= n);
    steps.map(|step| layout(counts, shape, step)).collect()
}

pub(super) fn read(counts: &[Number], shape: &Shape, asked: Option<usize>) -> Result<Outcome> {
    let n = shape.code.length();
    let is_whole = counts.iter().map(|count| &count.value).sum::<BigInt>() == BigInt::one() << shape.code.dimension();
    let must_reach_n = shape.code.has_all_ones && is_whole;
    // Such a list may have only the weights that occur, and then no step is right.
    let may_skip = asked.is_none() && (2..=n).contains(&counts.len()) && counts.iter().all(|c| !c.value.is_zero());
    let step = match asked.map_or_else(|| infer_step(counts, shape), Ok) {
        Ok(step) => step,
        Err(_) if must_reach_n => return Err(without_zeros()),
        Err(steps) => return Ok(Outcome::WhichStep(steps)),
    };
    let last = last_non_zero(counts) * step;
    if asked.is_none() && last != n && (must_reach_n || may_skip) {
        return Err(without_zeros());
    }
    if last > n {
        return Err(Error::new(format!(
            "in steps of {step} the list reaches weight {last}, but the code has length {n}"
        )));
    }
    let mut choice = Choice::from(layout(counts, shape, step));
    if asked.is_none() {
        let doubt = |other: &Layout| format!("The text can also be {}. Give the step, or add the weights.", other.name);
        choice.rivals.extend(every_step(counts, shape).into_iter().map(|other| (doubt(&other), Some(other))));
    }
    if may_skip {
        choice
            .rivals
            .push(("The list may leave out the weights that have no words. Add the weights.".to_owned(), None));
    }
    Ok(Outcome::Read(choice))
}

/// Whether a second list seems to follow a whole one.
pub(super) fn starts_again(counts: &[Number], shape: &Shape) -> bool {
    let (size, mut sum) = (BigInt::one() << shape.code.dimension(), BigInt::ZERO);
    let mut rest = counts.iter().skip_while(|count| {
        let is_whole = sum == size;
        sum += &count.value;
        !is_whole || count.value.is_zero()
    });
    rest.next().is_some_and(|first| first.value.is_one()) && rest.any(|count| !count.value.is_zero())
}

fn without_zeros() -> Error {
    Error::new("the list does not show the weights of its counts, and perhaps it leaves out zeros; add the weights")
}

/// The counts, if the pairs number them 0, 1, 2, … as a b-file of the OEIS does.
pub(super) fn numbered(entries: &[Entry]) -> Option<Vec<Number>> {
    let term = |(i, entry): (usize, &Entry)| {
        let count = entry.count.clone().filter(|_| entry.w == i && entry.status == Status::Exact)?;
        Some(Number { value: count.0, missing_digits: entry.missing_digits })
    };
    entries.iter().enumerate().map(term).collect::<Option<Vec<_>>>().filter(|terms| terms[0].value.is_one())
}

/// The step of such terms, if their numbers cannot be weights.
pub(super) fn step_of_numbered(terms: &[Number], shape: &Shape, asked: Option<usize>) -> Option<usize> {
    let is_literal = terms.iter().enumerate().all(|(w, count)| !shape.is_impossible(w, &count.value));
    asked.or_else(|| infer_step(terms, shape).ok().filter(|_| !is_literal)).filter(|&step| step > 1)
}

fn last_non_zero(counts: &[Number]) -> usize {
    counts.iter().rposition(|count| !count.value.is_zero()).unwrap_or(0)
}

/// The step, or else those that are left to choose from.
fn infer_step(counts: &[Number], shape: &Shape) -> std::result::Result<usize, Vec<usize>> {
    let (code, last) = (shape.code, last_non_zero(counts));
    let n = code.length();
    if counts.len() == 1 || counts.len() == n + 1 {
        return Ok(1);
    }
    // A list of all words that ends with the all-ones word gives its own step, which may be 8 or 16.
    let is_whole = counts.iter().map(|count| &count.value).sum::<BigInt>() == BigInt::one() << code.dimension();
    if code.has_all_ones
        && last > 0
        && counts[last].value.is_one()
        && n.is_multiple_of(last)
        && (is_whole || n / last <= code.divisor)
        && (n / last).is_power_of_two()
    {
        return Ok(n / last);
    }
    let steps: Vec<usize> = [1, 2, 4].into_iter().filter(|&step| step <= code.divisor && last * step <= n).collect();
    let entries = |step: usize| (0..=n).step_by(step).zip(counts.iter().map(|count| &count.value));
    let misfit = |&step: &usize| (entries(step).map(|(w, count)| shape.misfit(w, count)).sum(), step);
    // The binomial shape is only a guide, so it never overrules a smaller step that could be meant,
    // nor prefers an impossible reading to a possible one.
    let could_be_meant = |step: usize| !entries(step).any(|(w, count)| shape.is_impossible(w, count));
    let best = clear_winner(steps.iter().map(misfit).collect());
    let has_rival =
        |best: usize| steps.iter().any(|&step| could_be_meant(step) && (step < best || !could_be_meant(best)));
    match best.filter(|&best| !has_rival(best)) {
        None if steps.len() > 1 => Err(steps),
        best => Ok(best.unwrap_or(1)),
    }
}
