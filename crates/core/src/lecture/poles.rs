//! Says with a code's own numbers what its counts were interpolated from.

use crate::sentence::{code, variable};
use crate::{Pole, PoleOrder, PoleValue, Report, Sentence, sentence};
use num_traits::Signed;

/// No more of a pole's values than this are written out.
const SHOWN: usize = 3;

/// Whether a surplus equation tests the count of weight w.
pub(super) fn is_checked(report: &Report, w: usize) -> bool {
    let gives =
        |own: &PoleOrder, j: usize| [(Pole::Zero, w), (Pole::Infinity, report.code.n - w)].contains(&(own.pole, j));
    report.poles.iter().any(|own| own.counted.iter().any(|value| value.checked && gives(own, value.j)))
}

pub(super) fn working(report: &Report) -> impl Iterator<Item = Sentence> {
    let n = report.code.n;
    let orders: Vec<usize> = report.poles.iter().flat_map(|own| vec![own.order; own.pole.points()]).collect();
    let total = sentence! {
        "The enumerator has ", n + 1, " coefficients, so as many of its first derivatives fix it. At 0, ∞, 1, −1, ",
        variable("i"), " and −", variable("i"), ", this run knows ", Sentence::joined(orders.iter().copied(), " + "), " = ",
        orders.iter().sum::<usize>(), ".",
    };
    [total].into_iter().chain(report.poles.iter().map(move |own| at_pole(n, own)))
}

fn at_pole(n: usize, own: &PoleOrder) -> Sentence {
    let at = sentence!["At ", own.pole.to_string(), " they are "];
    if let Some(other) = own.same_as {
        return sentence![at, "those at ", other.to_string(), " over again, by a symmetry of the code."];
    }
    let kind = match own.pole {
        Pole::Zero => "the light counts",
        Pole::Infinity => "the heavy counts",
        Pole::One => "the dual’s light counts",
        Pole::MinusOne => "the dual’s heavy counts",
        Pole::I => "signed sums over sets of coordinates",
    };
    let last = &own.counted[own.counted.len().saturating_sub(SHOWN)..];
    if last.is_empty() {
        return sentence![at, kind, ", and none had to be counted."];
    }
    let equation = |value: &PoleValue| {
        let imaginary = value
            .imaginary
            .as_ref()
            .map(|part| sentence![if part.0.is_negative() { " − " } else { " + " }, part.0.abs(), variable("i")]);
        sentence![own.pole.symbol(n, value.j), " = ", value.value, imaginary]
    };
    let by = own.method.map(|method| sentence![", found by ", code(method)]);
    let lead = if last.len() < own.counted.len() { ", ending with " } else { ": " };
    sentence![at, kind, by, lead, Sentence::joined(last.iter().map(equation), ", "), "."]
}
