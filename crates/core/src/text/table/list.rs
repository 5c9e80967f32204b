//! Counts without their weights, as Sage, GAP and the OEIS list them.

use super::claims::{ClaimedTable as Table, Entry};
use super::figure::Item;
use super::pairs::{are_possible, misfit};
use super::rows::Row;
use crate::{Code, Error, Result, Status};
use num_bigint::BigInt;

/// The readings of the rows, with the one to show first; or else the steps to choose from.
pub(super) type Outcome = std::result::Result<Vec<Table>, Vec<usize>>;

/// The rows' numbers in turn. A glue groups digits if three always follow it, and it does not part the first two.
pub(super) fn numbers<'a>(rows: &[Row<'a>]) -> Vec<Item<'a>> {
    let items: Vec<Item> = rows.iter().flat_map(|row| row.items.iter().copied()).collect();
    let groups = |glue: &&str| (0..).zip(&items).all(|(i, at)| at.glue != Some(glue) || i > 1 && at.is_later_group());
    Item::grouped(&items, &["", ","].into_iter().filter(groups).collect::<Vec<_>>())
}

/// The counts, at weights 0, 1, 2, …; `None` if the numbers are no list of this code.
pub(super) fn counts(numbers: &[Item], code: &Code) -> Option<Vec<Entry>> {
    let count = |(i, item): (usize, &Item)| item.entry(i).filter(|entry| entry.status == Status::Exact);
    let is_list = numbers.first()?.weight() == Some(1) && numbers.len() <= code.length() + 1;
    is_list.then(|| numbers.iter().enumerate().map(count).collect())?
}

/// Gives the counts the weights 0, step, 2·step, …
fn layout(counts: &[Entry], code: &Code, step: usize) -> Table {
    let entries = (0..=code.length()).step_by(step).zip(counts).map(|(w, count)| Entry { w, ..count.clone() });
    let name = format!("a list of the counts of weights 0, {step}, {}, …", 2 * step);
    // Such a list says nothing about the weights between its own.
    Table { elided: !code.divisor.is_multiple_of(step), ..Table::new(&name, entries.collect()) }
}

/// The list with each step that it has room for, and that some code's weights have.
fn every_step(counts: &[Entry], code: &Code) -> impl Iterator<Item = Table> {
    let steps = (0..=code.length().ilog2()).map(|power| 1 << power);
    steps.filter(|step| (counts.len() - 1) * step <= code.length()).map(|step| layout(counts, code, step))
}

/// `others` are the readings of the same text that are no list.
pub(super) fn read(counts: &[Entry], code: &Code, asked: Option<usize>, others: Vec<Table>) -> Result<Outcome> {
    let (n, (last, is_whole)) = (code.length(), extent(counts, code));
    // A list with no zero may have only the weights that occur, and then no step is right.
    let may_skip = (2..=n).contains(&counts.len()) && counts.iter().all(|count| count.size().is_some());
    let must_reach_n = code.has_all_ones && is_whole;
    let skipping = may_skip.then(|| Table::new("a list that leaves out zeros", Vec::new()));
    let rivals = every_step(counts, code).chain(skipping).chain(others);
    match (asked.or((counts.len() == n + 1).then_some(1)), infer_step(counts, code)) {
        (Some(step), _) if last * step > n => Err(Error::new(format!("in steps of {step} the list passes length {n}"))),
        (Some(step), _) => Ok(Ok(vec![layout(counts, code, step)])),
        (_, Ok(step)) if last * step == n || !must_reach_n && !may_skip => {
            Ok(Ok([layout(counts, code, step)].into_iter().chain(rivals).collect()))
        }
        (_, Err(steps)) if !must_reach_n => Ok(Err(steps)),
        _ => Err(Error::new("the list does not show its weights, and perhaps it leaves out zeros; add the weights")),
    }
}

/// Pairs that start with `0 1` and are numbered in turn are a b-file of the OEIS if their numbers cannot be weights.
pub(super) fn or_numbered(mut layouts: Vec<Table>, code: &Code, asked: Option<usize>) -> Result<Outcome> {
    let terms = layouts[0].entries.clone();
    if terms[0].exact() == Some(&1.into()) && (0..).zip(&terms).all(|(i, term)| term.w == i) {
        if asked.is_some() || !are_possible(code, &terms) && infer_step(&terms, code).is_ok_and(|step| step > 1) {
            return read(&terms, code, asked, layouts);
        }
        layouts.extend(every_step(&terms, code));
    }
    Ok(Ok(layouts))
}

/// Where the last count other than 0 stands, and whether the counts are those of all words.
fn extent(counts: &[Entry], code: &Code) -> (usize, bool) {
    let is_whole = counts.iter().filter_map(Entry::exact).sum::<BigInt>() == BigInt::from(1) << code.dimension();
    (counts.iter().rposition(|count| count.size().is_some()).unwrap_or(0), is_whole)
}

/// The step, or else those that are left to choose from.
fn infer_step(counts: &[Entry], code: &Code) -> std::result::Result<usize, Vec<usize>> {
    let (n, (last, is_whole)) = (code.length(), extent(counts, code));
    // A list of all words that ends with the all-ones word gives its own step, which may be 8 or 16.
    let ends_with_one = code.has_all_ones && last > 0 && counts[last].exact() == Some(&1.into());
    let own = (0..=n.ilog2()).map(|power| 1 << power).find(|step| ends_with_one && last * step == n);
    let steps: Vec<usize> = [1, 2, 4].into_iter().filter(|&step| step <= code.divisor && last * step <= n).collect();
    let entries = |step: usize| layout(counts, code, step).entries;
    // The binomial shape is only a guide, so it must win by three powers of ten. It never overrules a smaller step
    // that could be meant, nor prefers an impossible reading to a possible one.
    let off = |step: usize| entries(step).iter().map(|entry| misfit(code, entry.w)(entry.size())).sum::<f64>();
    let fits = |step: usize| are_possible(code, &entries(step));
    let beats = |a: usize, b: usize| off(a) + 3.0 <= off(b) && (!fits(b) || a < b && fits(a));
    let best = || steps.iter().copied().find(|&step| steps.iter().all(|&other| other == step || beats(step, other)));
    let own = own.filter(|&step| step <= code.divisor || is_whole);
    own.or((counts.len() == 1).then_some(1)).or_else(best).ok_or(steps)
}
