//! Rows of pairs of a weight and a count, one or several side by side, and how plausible a pair is.

use super::claims::{ClaimedTable as Table, Entry};
use super::figure::Item;
use super::rows::Row;
use crate::{Code, Result};
use libm::{lgamma, log};
use std::f64::consts::{LN_2, LN_10};

/// The most plausible reading. If some rows have others, a second that has only the other rows stands for them all.
pub(super) fn read(rows: &[Row], code: &Code) -> Result<Vec<Table>> {
    let read: Vec<(Vec<Entry>, bool)> = rows.iter().map(|row| pairs(row, code)).collect::<Result<_>>()?;
    let entries = |all: bool| read.iter().filter(|own| all || own.1).flat_map(|own| own.0.clone()).collect();
    let mut layouts = vec![Table::new("pairs of a weight and a count", entries(true))];
    // One pair to a line is the commonest layout.
    if read.iter().any(|(_, is_sure)| !is_sure) && (rows.len() == 1 || read.iter().any(|(own, _)| own.len() > 1)) {
        layouts.push(Table { elided: true, ..Table::new("pairs whose digits are grouped otherwise", entries(false)) });
    }
    Ok(layouts)
}

/// Where walls part a row's cells, all digits between two of them are one number if that is possible.
fn pairs(row: &Row, code: &Code) -> Result<(Vec<Entry>, bool)> {
    let (n, has_walls) = (code.length(), row.line.tokens.iter().take(64).any(|token| token.is("\t;:|&\"")));
    let tight = has_walls.then(|| split(&Item::grouped(&row.items, &["", ",", ", "]), code));
    let refusal = || row.line.refuse(&format!("is not made of pairs of a weight up to the length, {n}, and its count"));
    tight.flatten().or_else(|| split(&row.items, code)).ok_or_else(refusal)
}

/// The most plausible way to split items into increasing weights and their counts, and whether it is the only one.
/// Where three digits could be a weight or a part of the count before, the ways differ a thousandfold or more.
fn split(items: &[Item], code: &Code) -> Option<(Vec<Entry>, bool)> {
    // For the items from i on: the least misfit, where the first count then ends, and how many ways divisibility allows.
    let (mut best, weights) = (vec![None; items.len() + 1], Vec::from_iter(items.iter().map(Item::weight)));
    best[items.len()] = Some((0.0, 0, 1u8));
    for i in (0..items.len().saturating_sub(1)).rev() {
        // No count has enough groups to bridge a longer stretch that cannot be split.
        best[i + 1..].iter().take(256).flatten().next()?;
        let Some(w) = weights[i].filter(|&w| w <= code.length()) else { continue };
        let Some(first) = items[i + 1].entry(w) else { continue };
        let (first_size, misfit, is_possible) = (first.size(), misfit(code, w), are_possible(code, &[first]));
        for end in i + 2..=i + 1 + Item::groups(&items[i + 1..]) {
            let is_in_order = |_: &_| weights.get(end).is_none_or(|&next| next > Some(w));
            let Some((rest, _, ways)) = best[end].filter(is_in_order) else { continue };
            // Each further group adds three digits, which is all that the misfit needs.
            let own = rest + misfit(first_size.map(|size| size + 3.0 * (end - i - 2) as f64));
            let (least, at, others) = best[i].unwrap_or((f64::MAX, end, 0));
            let ways = (others + if is_possible { ways } else { 0 }).min(2);
            best[i] = Some(if own < least { (own, end, ways) } else { (least, at, ways) });
        }
    }
    let (mut entries, mut i) = (Vec::new(), 0);
    while i < items.len() {
        entries.push(Item::joined(&items[i + 1..best[i]?.1]).entry(weights[i]?)?);
        i = best[i]?.1;
    }
    best[0].map(|(.., ways)| ways <= u8::from(are_possible(code, &entries))).map(|is_only| (entries, is_only))
}

/// By how many powers of ten a count of a given size is off the binomial approximation at this weight.
/// It says which of several readings is shown, never the verdict.
pub(super) fn misfit(code: &Code, w: usize) -> impl Fn(Option<f64>) -> f64 {
    let [n, k, w, divisor] = [code.length(), code.dimension(), w, code.divisor].map(|number| number as f64);
    let log_count = lgamma(n + 1.0) - lgamma(w + 1.0) - lgamma(n - w + 1.0) + log(divisor) - (n - k) * LN_2;
    let (expected, is_possible) = ((log_count / LN_10).max(0.0), w % divisor == 0.0);
    move |size| if is_possible { (size.unwrap_or(0.0) - expected).abs() } else { size.map_or(0.0, |size| size + 2.0) }
}

/// Whether divisibility allows the entries.
pub(super) fn are_possible(code: &Code, entries: &[Entry]) -> bool {
    entries.iter().all(|entry| entry.w.is_multiple_of(code.divisor) || entry.size().is_none())
}
